// The LCP array of a list whose nodes have handles, and the ranks of those nodes.
//
// For the LCPs the paper cites two structures, one for longest common prefixes and one for weighted
// ancestors. It has no ranks, which a tree needs for counting. This B+-tree does all three jobs, in
// O(log n) time.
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

  /// Inserts a node, whose handle is the former `size()`. `link` gives its LCP with one neighbour,
  /// which is at least the old LCP between the neighbours. The old LCP becomes its LCP with the
  /// other neighbour, and is returned.
  Lcp insert_after(Handle node, Link link);

  [[nodiscard]] Rank size() const { return static_cast<Rank>(leaf_of_.size()); }
  [[nodiscard]] Rank rank(Handle node) const;
  [[nodiscard]] Handle at(Rank rank) const { return run_at(rank).front(); }
  /// Returns one or more consecutive nodes from `rank` on. An insertion invalidates the span.
  [[nodiscard]] std::span<const Handle> run_at(Rank rank) const;

  /// Prefetches the leaf of `node`, which calls about that node read first.
  void prefetch_around(Handle node) const { prefetch(&pages_[leaf_of_[node]], sizeof(Page)); }

  /// Returns the minimum LCP between two nodes, where `first` precedes `last`.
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

  /// A leaf's children are handles, each with the LCP after it. An inner page's children are pages,
  /// each with its minimum LCP.
  struct alignas(kCacheLine) Page {
    std::uint32_t parent;
    std::uint32_t size;
    std::uint32_t counts;  // The row of subtree sizes in `counts_`, or `kNone` for a leaf.
    Row children;
    Row lcps;

    [[nodiscard]] bool is_leaf() const { return counts == kNone; }
    [[nodiscard]] std::uint32_t index_of(std::uint32_t child) const;
    [[nodiscard]] Lcp least(std::uint32_t begin, std::uint32_t end) const;
    /// The nearest index from `boundary` on `side` whose LCP is at most `limit`.
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t boundary, Side side,
                                                    Lcp limit) const;
  };

  /// Counts the list nodes under the first `children` children of `page`.
  [[nodiscard]] Rank count(const Page& page, std::uint32_t children) const;
  std::uint32_t add_page(std::uint32_t parent, bool is_leaf);
  void split(std::uint32_t id);

  std::uint32_t capacity_;
  std::uint32_t root_ = 0;
  BlockVector<std::uint32_t> leaf_of_;  // Indexed by handle.
  BlockVector<Page> pages_;
  BlockVector<Row> counts_;
};

}  // namespace sufx
