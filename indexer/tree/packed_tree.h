// The online suffix tree of bytes, on the packed POLP.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string_view>

#include "ds/packed/polp.h"
#include "indexer/tree/online_tree.h"
#include "indexer/tree/whole_tree.h"

namespace sufx {

/// Appending is faster per byte for longer strings, because the tree looks ahead in them.
class PackedTree final : public ByteTree {
 public:
  /// Makes a tree of one empty document.
  explicit PackedTree(const PackedOptions& options = {});

  /// Rebuilds the tree whose `read` returned `entries`, and whose concatenated documents are
  /// `text`. Takes linear time, and is faster than appending. Throws `Error` if the two disagree.
  [[nodiscard]] static PackedTree reload(Slice entries, std::string_view text,
                                         const PackedOptions& options = {},
                                         const std::stop_token& stop = {});

  /// Makes the tree that has the arrays `whole`, for these documents. O(size).
  [[nodiscard]] static PackedTree load(WholeTree whole, std::string_view text,
                                       const Bounds& documents, const PackedOptions& options = {});

  PackedTree(PackedTree&& other) noexcept;
  PackedTree& operator=(PackedTree&& other) noexcept;
  ~PackedTree() override;

  [[nodiscard]] Rank size() const override { return polp_.size(); }
  [[nodiscard]] Rank extend(Rank boundary, Symbol symbol) const override;
  [[nodiscard]] std::optional<Position> sampled_position(Rank entry) const override;
  [[nodiscard]] Rank lf(Rank entry) const override;
  [[nodiscard]] Slice read(Interval entries) const override;

  [[nodiscard]] Lcp lcp_between(Rank first, Rank last) const override {
    return polp_.lcp_between(first, last);
  }
  [[nodiscard]] Rank reach(Rank entry, Side side, Lcp lcp) const override {
    return polp_.reach(entry, side, lcp);
  }
  [[nodiscard]] std::size_t memory() const override;
  [[nodiscard]] bool is_consistent() const override { return polp_.is_consistent(); }

 private:
  PackedTree(std::string_view text, std::span<const Position> starts, const Summary& summary,
             PackedPolp list, Rank open_entry);

  void expect(std::span<const Symbol> symbols, std::span<const Position> starts) override;
  void grow(Position position, std::span<const Symbol> symbols) override;
  void add_empty_prefix() override;
  [[nodiscard]] Rank open_entry() const override { return open_entry_; }
  [[nodiscard]] Rank inverse_lf(Rank entry) const override;

  void add_open_entry(Rank rank, Link link, Position position, const Hint* hint = nullptr);

  PackedPolp polp_;
  Rank open_entry_ = 0;
  std::unique_ptr<LookAhead> look_ahead_;  // Allocated on first use.
  std::optional<Position> trail_start_;    // Where the present block starts, if it has a trail.
};

}  // namespace sufx
