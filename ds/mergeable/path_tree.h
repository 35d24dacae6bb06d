// The weight-balanced B-tree that all mergeable dictionaries of a universe share (Karczmarz,
// section 3). An item's label spells its path from the root.
//
// `LabelledList` is also such a tree, but its tags change a few at a time in mid-sweep. The bound
// on merges needs a whole subtree relabelled at once, so that each set's trie is repaired once a
// split.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace sufx {

class PathTree {
 public:
  using Item = std::uint32_t;
  using Label = std::uint64_t;
  using Prefix = std::function<bool(Item)>;

  /// All the items below one node, in order, with their labels. Only the lowest `bits` of those
  /// have changed, and no other item has the same higher bits.
  struct Subtree {
    std::vector<Item> items;
    std::vector<Label> labels;
    unsigned bits = 0;
  };

  PathTree() { branches_.emplace_back(); }

  /// O(log n) calls of `prefix`.
  [[nodiscard]] std::optional<Item> last_of(const Prefix& prefix) const;

  /// Puts the item that `make` returns after the prefix. The result has O(log n) items amortized,
  /// and lives until the next change.
  const Subtree& insert(const Prefix& prefix, const std::function<Item()>& make);
  /// Replaces all items. O(n log n).
  const Subtree& assign(std::span<const Item> items);
  [[nodiscard]] std::vector<Item> items() const;

  [[nodiscard]] std::size_t size() const { return branches_[root_].weight; }
  [[nodiscard]] std::size_t memory() const;
  /// Whether all weights are right and within their bounds. O(n).
  [[nodiscard]] bool is_consistent() const;

 private:
  struct Branch {
    unsigned height = 1;
    std::uint32_t weight = 0;
    Item first = 0;
    std::vector<std::uint32_t> children;  // Items at height 1, and otherwise branches.
  };

  /// A branch on the way down, and how many of its children begin within the prefix.
  struct Step {
    std::uint32_t branch;
    std::uint32_t within;

    [[nodiscard]] std::uint32_t child() const { return within == 0 ? 0 : within - 1; }
  };

  [[nodiscard]] std::vector<Step> descend(const Prefix& prefix) const;
  /// Returns the branch below which labels have changed, and its own label.
  std::pair<std::uint32_t, Label> place(std::span<const Step> path, Item item);
  [[nodiscard]] std::uint32_t split(std::uint32_t id);
  void list(std::uint32_t id, Label label, Subtree& subtree) const;
  const Subtree& relabel(std::uint32_t id, Label label);

  std::vector<Branch> branches_;
  std::uint32_t root_ = 0;
  Subtree changed_;
};

}  // namespace sufx
