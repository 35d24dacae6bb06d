// Monotonic list labelling on a weight-balanced B-tree (Kopelowitz, "On-line Indexing for General
// Alphabets via Predecessor Queries on Subsets of an Ordered List", section 3).
//
// A tag has a field for each level of the tree, which says under which child the item lies. A node
// rewrites its field by a *sweep* over its items, a few for each insertion below it. The field's
// top bit flips with every sweep. A sweep that sets the bit goes leftwards and one that clears it
// goes rightwards, so tags ascend at all times.
//
// The paper splits a node at once and labels the new node by averaging, which takes 4a + 1 bits per
// level. Here a heavy node waits until its parent's sweep has given its halves two labels. So a
// level takes 7 bits, a tag fits in one word, and sweeps are the only background process, so no two
// processes conflict.
#pragma once

#include <cstddef>
#include <cstdint>

#include "ds/memory/arena.h"

namespace sufx {

/// A list whose items have ascending tags. In the worst case an insertion changes O(log n) tags in
/// O(log n) time. An item's address is stable for the list's lifetime.
class LabelledList {
  struct Node;

 public:
  using Tag = std::uint64_t;
  static constexpr std::size_t kMaxSize = (std::size_t{1} << 25U) - 1;

  /// An element of the list. Internally it is also the base class of the tree's nodes.
  class Item {
   public:
    [[nodiscard]] Tag tag() const { return tag_; }
    /// Returns the value that the item was inserted with.
    [[nodiscard]] std::uint32_t value() const { return value_; }

   private:
    friend class LabelledList;

    Item* previous_ = nullptr;  // Neighbours on the same level, under any parent.
    Item* next_ = nullptr;
    Node* parent_ = nullptr;
    Item* first_ = this;  // The first item in this subtree.
    std::uint32_t weight_ = 1;
    std::uint32_t value_ = 0;
    Tag tag_ = 0;
  };

  /// Makes a list of one item, the head, which always stays first and has the value 0.
  LabelledList();

  [[nodiscard]] Item& head() const { return *head_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Throws `std::length_error` if the size would exceed `kMaxSize`.
  Item& insert_after(Item& item, std::uint32_t value = 0);

  // Incremental insertion: each call is O(1), and tags are in order between any two calls.

  /// Requires `is_settled()`: no other insertion is in progress.
  Item& begin_insertion(Item& item, std::uint32_t value);
  [[nodiscard]] bool is_settled() const { return climber_ == nullptr; }
  /// Advances the insertion in progress. Returns the item whose tag changed, or null.
  const Item* step();

  /// Counts the items and nodes that all insertions so far have visited.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::size_t memory() const { return arena_.memory(); }
  /// Whether tags ascend, and weights are correct and within their bounds. Requires `is_settled()`.
  /// O(size).
  [[nodiscard]] bool is_consistent() const;

 private:
  [[nodiscard]] Item* last_item(const Item& part) const;
  void arrive(Node& node, bool needs_sweep);
  [[nodiscard]] Item& sweep_one(Node& node);
  void leave_child(Node& node);
  [[nodiscard]] Item* middle_child(const Node& node);
  void split(Node& node, Item& cut);

  Arena arena_;
  Item* head_;
  Item* last_;
  std::size_t size_ = 1;
  Node* climber_ = nullptr;  // The ancestor that the insertion in progress has reached.
  unsigned credit_ = 0;      // How many more items the insertion may sweep at that ancestor.
  std::uint64_t steps_ = 0;
};

}  // namespace sufx
