// The LCPs between the nodes of a list, and their ranks.
//
// For the LCPs the paper cites two structures, for longest common prefixes and for weighted
// ancestors, and it has no ranks, which a tree needs in order to count. This one B+-tree does all
// three jobs, in O(log n) time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "ds/general/types.h"
#include "ds/memory/block_vector.h"
#include "ds/memory/prefetch.h"
#include "ds/packed/types.h"

namespace sufx {

/// Every call is O(height) in the worst case. Const members may be called from many threads.
class LcpList {
 public:
  /// The LCP between a node and the next, which is 0 after the last.
  struct Gap {
    Handle before;
    Lcp lcp;
  };

  /// Makes a list of one node, the head, which always stays first.
  explicit LcpList(const GeneralOptions& options = {});

  /// Inserts a node, whose handle is the former `size()`. `link` gives its LCP with one
  /// neighbour, which is at least what the neighbours shared. That is its LCP with the other, and
  /// is returned.
  Lcp insert_after(Handle node, Link link);

  [[nodiscard]] Rank size() const { return static_cast<Rank>(leaf_of_.size()); }
  [[nodiscard]] Rank rank(Handle node) const;
  [[nodiscard]] Handle at(Rank rank) const { return run_at(rank).front(); }
  /// Some of the nodes from `rank` on, and at least one. An insertion invalidates them.
  [[nodiscard]] std::span<const Handle> run_at(Rank rank) const;

  /// Starts loading what calls about `node` read first.
  void prefetch_around(Handle node) const { prefetch(&pages_[leaf_of_[node]], sizeof(Page)); }

  /// The least LCP between two nodes, of which `first` comes first.
  [[nodiscard]] Lcp lcp_between(Handle first, Handle last) const;
  /// The nearest gap on `side` of `node` whose LCP is at most `limit`.
  [[nodiscard]] std::optional<Gap> find_gap(Handle node, Side side, Lcp limit) const;

  [[nodiscard]] std::size_t memory() const {
    return leaf_of_.memory() + pages_.memory() + counts_.memory();
  }
  /// Whether every count and minimum holds. O(size).
  [[nodiscard]] bool is_consistent() const;

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  static constexpr std::uint32_t kCapacity = GeneralOptions::kLargestGroup - 2;
  using Row = std::array<std::uint32_t, kCapacity>;

  /// A leaf's children are handles, with the LCP after each. Another page's are pages, with the
  /// least LCP in each.
  struct alignas(kCacheLine) Page {
    std::uint32_t parent;
    std::uint32_t size;
    std::uint32_t counts;  // The row that has the nodes below each child. None for a leaf.
    Row children;
    Row lcps;

    [[nodiscard]] bool is_leaf() const { return counts == kNone; }
    [[nodiscard]] std::uint32_t index_of(std::uint32_t child) const;
    [[nodiscard]] Lcp least(std::uint32_t begin, std::uint32_t end) const;
    /// The nearest index from `boundary` on `side` whose LCP is at most `limit`.
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t boundary, Side side,
                                                    Lcp limit) const;
  };

  /// The nodes below the first `children` children.
  [[nodiscard]] Rank count(const Page& page, std::uint32_t children) const;
  std::uint32_t add_page(std::uint32_t parent, bool is_leaf);
  void split(std::uint32_t id);

  std::uint32_t capacity_;
  std::uint32_t root_ = 0;
  BlockVector<std::uint32_t> leaf_of_;  // By handle.
  BlockVector<Page> pages_;
  BlockVector<Row> counts_;
};

}  // namespace sufx
