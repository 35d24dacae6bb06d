// The LCP array of an `OrderList`, and the ranks of its nodes.
//
// For the LCPs the paper cites two structures, one for longest common prefixes and one for weighted
// ancestors. It has no ranks, which a tree needs for counting. This B+-tree does all three jobs, in
// O(log n) time. Its leaves are the order list's groups, so it stores no handle.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "ds/general/row.h"
#include "ds/general/types.h"
#include "ds/memory/block_vector.h"
#include "ds/packed/types.h"

namespace sufx {

/// Every call is O(height) in the worst case. Const members may be called from many threads.
class LcpList {
 public:
  /// The LCP between a node and the next, which is 0 after the last.
  struct Gap {
    Slot before;
    Lcp lcp;
  };

  /// Makes a list of one node, the head, in group 0.
  explicit LcpList(const GeneralOptions& options = {});

  /// Inserts a node, just before the order list does. `link` gives its LCP with one neighbour,
  /// which is at least the old LCP between the neighbours. The old LCP becomes its LCP with the
  /// other.
  void insert_after(Slot slot, Link link);
  /// Follows the order list, which has moved the nodes from `first` on to a new group.
  void split(Slot first);

  [[nodiscard]] Rank rank(Slot slot) const;
  [[nodiscard]] Slot at(Rank rank) const;

  [[nodiscard]] Lcp lcp_after(Slot slot) const { return leaves_[slot.group][slot.index]; }
  /// Returns the minimum LCP between two nodes, where `first` precedes `last`.
  [[nodiscard]] Lcp lcp_between(Slot first, Slot last) const;
  /// The nearest gap on `side` of a node whose LCP is at most `limit`. The slot may be the one
  /// past the end of a group.
  [[nodiscard]] std::optional<Gap> find_gap(Slot slot, Side side, Lcp limit) const;

  void prefetch_group(std::uint32_t group) const {
    prefetch(&leaves_[group], sizeof(Row));
    prefetch(&homes_[group]);
  }
  /// Prefetches what an insertion changes above a group that has been prefetched.
  void prefetch_parent(std::uint32_t group) const {
    const Branch& parent = branches_[homes_[group].parent];
    prefetch(&parent.home);
    prefetch(&parent.counts[homes_[group].index]);
  }

  [[nodiscard]] std::size_t memory() const {
    return leaves_.memory() + homes_.memory() + branches_.memory();
  }
  /// Whether every count and minimum holds. O(size).
  [[nodiscard]] bool is_consistent() const;

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  /// Where a leaf or a branch is in its parent, and how many entries it has.
  struct Home {
    std::uint32_t parent;
    std::uint16_t index;
    std::uint16_t size;
  };

  /// For each child, its minimum LCP and its number of nodes.
  struct Branch {
    Home home;
    bool has_leaves;
    Row lcps;
    Row counts;
    Row children;
  };

  [[nodiscard]] Home& home_of(const Branch& parent, std::uint32_t index);
  /// Makes `second` the sibling after `first`, and recomputes what the parent knows of both.
  void adopt(Home first, std::uint32_t second);
  void summarize(Branch& parent, std::uint32_t index);
  void split_branch(std::uint32_t id);

  std::uint32_t capacity_;
  std::uint32_t root_ = 0;
  BlockVector<Row> leaves_;  // Indexed by group, as `homes_` is.
  BlockVector<Home> homes_;
  BlockVector<Branch> branches_;
};

}  // namespace sufx
