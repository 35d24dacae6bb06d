// Monotonic list labelling on a weight-balanced B-tree (Kopelowitz, "On-line Indexing for General
// Alphabets via Predecessor Queries on Subsets of an Ordered List", section 3).
//
// A tag has a field for each level of the tree, which says under which child the item is. A node
// rewrites its field by a *sweep* over its items, a few for each insertion below it. The field's
// top bit flips with every sweep, and a sweep that sets it goes leftwards and one that clears it
// rightwards, so tags ascend at every moment.
//
// The paper splits a node at once and fits the new one's label in by averaging, which takes 4a + 1
// bits a level. Here a heavy node waits until its parent's sweep has given its halves two labels.
// So a level takes 7 bits, a tag is one word, and there is one kind of process, which cannot
// collide.
#pragma once

#include <cstddef>
#include <cstdint>

#include "ds/memory/arena.h"

namespace sufx {

/// A list whose items have ascending tags. An insertion changes O(log n) tags, in as much time, in
/// the worst case. Items stay where they are for the list's life.
class LabelledList {
  struct Node;

 public:
  using Tag = std::uint64_t;
  static constexpr std::size_t kMaxSize = (std::size_t{1} << 25U) - 1;

  /// Inside, it is also what the tree's nodes have in common with items.
  class Item {
   public:
    [[nodiscard]] Tag tag() const { return tag_; }
    /// What it was inserted with.
    [[nodiscard]] std::uint32_t value() const { return value_; }

   private:
    friend class LabelledList;

    Item* previous_ = nullptr;  // On its level, whoever the parent.
    Item* next_ = nullptr;
    Node* parent_ = nullptr;
    Item* first_ = this;  // The first item at or below it.
    std::uint32_t weight_ = 1;
    std::uint32_t value_ = 0;
    Tag tag_ = 0;
  };

  /// Makes a list of one item, the head, which always stays first and has the value 0.
  LabelledList();

  [[nodiscard]] Item& head() const { return *head_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Throws `std::length_error` past `kMaxSize`.
  Item& insert_after(Item& item, std::uint32_t value = 0);

  // The same in parts, each O(1), with tags in order between any two.

  /// The list must be settled.
  Item& begin_insertion(Item& item, std::uint32_t value);
  [[nodiscard]] bool is_settled() const { return climber_ == nullptr; }
  /// Goes on with an insertion. Returns the item whose tag has changed, if one has.
  const Item* step();

  /// Items and nodes that all insertions so far have handled.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::size_t memory() const { return arena_.memory(); }
  /// Whether tags ascend, and weights are right and within their bounds. O(size); it must be
  /// settled.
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
  Node* climber_ = nullptr;  // The ancestor that the insertion has reached,
  unsigned credit_ = 0;      // and how many more items it may sweep.
  std::uint64_t steps_ = 0;
};

}  // namespace sufx
