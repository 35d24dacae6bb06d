// A suffix tree laid flat, as far as it has long repeats.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "ds/memory/mapping.h"
#include "indexer/read/joined_text.h"
#include "indexer/text/characters.h"
#include "indexer/tree/fm_index.h"

namespace sufx {

/// The leaves, in order, that share at least some least depth with another.
class FlatTree {
 public:
  /// From the whole `rows` of the tree of `text`. With characters, the leaves that end inside one
  /// are left out, and lcps that begin inside one are cut short. Throws `Error` if the two
  /// disagree. O(n).
  [[nodiscard]] static FlatTree of_bytes(const Slice& rows, const JoinedText& text, Unit unit,
                                         Depth least, const std::stop_token& stop);
  /// Grows a tree of `symbols`, on the general POLP.
  [[nodiscard]] static FlatTree of_symbols(std::u32string_view symbols, const Bounds& documents,
                                           Depth least, const Monitor& monitor);

  [[nodiscard]] Rank size() const { return static_cast<Rank>(right_diverse_.size()); }
  /// Where each leaf's prefix ends.
  [[nodiscard]] std::span<const Position> ends() const { return ends_.span().first(size()); }
  /// What a leaf shares with the next, or 0 if that is less than the least depth.
  [[nodiscard]] Depth lcp_after(Rank leaf) const { return lcps_[leaf]; }
  /// Whether another symbol follows it than the leaf before, or none follows one of the two.
  [[nodiscard]] bool is_right_diverse(Rank leaf) const { return right_diverse_[leaf]; }

 private:
  FlatTree(MappedArray<Position> ends, MappedArray<Depth> lcps)
      : ends_(std::move(ends)), lcps_(std::move(lcps)) {}

  /// Takes the next leaf of the whole tree, and what it shares with the one before: at least the
  /// least depth, or 0. It writes nothing from that leaf's own rank on but its end.
  void add(Position end, Depth depth, bool is_right_diverse);

  MappedArray<Position> ends_;
  MappedArray<Depth> lcps_;
  std::vector<bool> right_diverse_;
  bool last_is_alone_ = false;  // Then the next leaf may take its place.
};

}  // namespace sufx
