#include "ds/general/labelled_list.h"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

namespace sufx {
namespace {

// A node is heavy from weight T = 8 T', where T' is its children's threshold. A sweep covers at
// most 16 T' items, so it ends within T'/2 insertions. A heavy child waits for at most two sweeps,
// so it never weighs 2 T'. Halves weigh at least 3/8 T', so a node has at most 43 children.
constexpr unsigned kSweptPerInsertion = 40;
constexpr unsigned kLabels = 64;

constexpr std::uint32_t heavy_at(unsigned height) { return 2U << 3 * height; }

// The lowest field has spare bits, so that a new item gets its tag by averaging.
constexpr unsigned kSpareBits = 8;
constexpr unsigned kFieldBits = 7;
constexpr LabelledList::Tag kLowestField = (1U << (kSpareBits + kFieldBits)) - 1;

LabelledList::Tag relabelled(LabelledList::Tag tag, unsigned height, bool flag, unsigned label) {
  assert(label < kLabels);
  const unsigned shift = kSpareBits + kFieldBits * (height - 1);
  const LabelledList::Tag field =
      height == 1 ? kLowestField : LabelledList::Tag{2 * kLabels - 1} << shift;
  return (tag & ~field) | LabelledList::Tag{(flag ? kLabels : 0) + label} << shift;
}

}  // namespace

struct alignas(Arena::kUnit) LabelledList::Node : Item {
  struct Sweep {
    Item* child = nullptr;  // The child being swept, or null if there is no sweep.
    Item* done = nullptr;   // That child's most recently swept item, if any.
    Item* cut = nullptr;    // If that child is to split, the first child of its second half.
    unsigned label = 0;
  };

  Item* first_child = nullptr;
  unsigned height = 1;
  bool flag = false;  // The field's top bit after the latest sweep, which goes leftwards if set.
  Sweep sweep;

  [[nodiscard]] bool has(const Item* part) const {
    return part != nullptr && part->parent_ == this;
  }
  [[nodiscard]] bool is_heavy() const { return weight_ >= heavy_at(height); }
};

LabelledList::LabelledList() : head_(arena_.create<Item>()), last_(head_) {
  Node& root = *(head_->parent_ = arena_.create<Node>());
  root.first_ = root.first_child = head_;
}

LabelledList::Item& LabelledList::insert_after(Item& item, std::uint32_t value) {
  Item& fresh = begin_insertion(item, value);
  while (!is_settled()) step();
  return fresh;
}

LabelledList::Item& LabelledList::begin_insertion(Item& item, std::uint32_t value) {
  assert(is_settled());
  if (size_ == kMaxSize) throw std::length_error("a labelled list has fewer than 2^25 items");
  Node& parent = *item.parent_;
  const Tag low = item.tag_ & kLowestField;
  const Tag high =
      parent.has(item.next_) ? item.next_->tag_ & kLowestField : (low | kLowestField / 2) + 1;
  Item& fresh = *arena_.create<Item>();
  fresh.previous_ = &item;
  fresh.next_ = std::exchange(item.next_, &fresh);
  (fresh.next_ == nullptr ? last_ : fresh.next_->previous_) = &fresh;
  fresh.parent_ = &parent;
  fresh.value_ = value;
  fresh.tag_ = item.tag_ + (high - low) / 2;
  ++size_;
  arrive(parent, high - low < 4);
  return fresh;
}

const LabelledList::Item* LabelledList::step() {
  Node& node = *climber_;
  if (credit_ > 0 && node.sweep.child != nullptr) {
    --credit_;
    return &sweep_one(node);
  }
  if (node.parent_ == nullptr && node.is_heavy()) {
    Node& root = *(node.parent_ = arena_.create<Node>());
    root.first_ = head_;
    root.weight_ = node.weight_ - 1;
    root.first_child = &node;
    root.height = node.height + 1;
  }
  climber_ = nullptr;
  if (node.parent_ != nullptr) arrive(*node.parent_, node.is_heavy());
  return nullptr;
}

void LabelledList::arrive(Node& node, bool needs_sweep) {
  ++steps_;
  ++node.weight_;
  climber_ = &node;
  credit_ = kSweptPerInsertion;
  if (!needs_sweep || node.sweep.child != nullptr) return;
  node.flag = !node.flag;
  node.sweep = {.child = node.first_child, .label = node.flag ? kLabels - 1 : 0};
  for (Item*& child = node.sweep.child; node.flag && node.has(child->next_); ++steps_) {
    child = child->next_;
  }
}

LabelledList::Item* LabelledList::last_item(const Item& part) const {
  return part.next_ == nullptr ? last_ : part.next_->first_->previous_;
}

// A new item copies the fields of its predecessor, whether swept or not. So the sweep resumes from
// the last item that it relabelled, and thereby visits any item inserted since.
LabelledList::Item& LabelledList::sweep_one(Node& node) {
  ++steps_;
  Node::Sweep& sweep = node.sweep;
  const bool leftwards = node.flag;
  Item* const last = last_item(*sweep.child);
  Item* item = leftwards ? last : sweep.child->first_;
  if (sweep.done != nullptr) {
    item = leftwards ? sweep.done->previous_ : sweep.done->next_;
  } else if (node.height > 1 && static_cast<Node*>(sweep.child)->is_heavy()) {
    sweep.cut = middle_child(*static_cast<Node*>(sweep.child));
  }
  if (sweep.cut != nullptr && sweep.cut->first_ == (leftwards ? sweep.done : item)) {
    leftwards ? --sweep.label : ++sweep.label;
  }
  item->tag_ = relabelled(item->tag_, node.height, node.flag, sweep.label);
  sweep.done = item;
  if (item == (leftwards ? sweep.child->first_ : last)) leave_child(node);
  return *item;
}

void LabelledList::leave_child(Node& node) {
  const Node::Sweep sweep = node.sweep;
  Item* const following = node.flag ? sweep.child->previous_ : sweep.child->next_;
  if (sweep.cut != nullptr) split(*static_cast<Node*>(sweep.child), *sweep.cut);
  node.sweep = {.child = node.has(following) ? following : nullptr,
                .label = node.flag ? sweep.label - 1 : sweep.label + 1};
}

LabelledList::Item* LabelledList::middle_child(const Node& node) {
  Item* child = node.first_child;
  for (std::uint32_t before = 0; 2 * before + child->weight_ < node.weight_; ++steps_) {
    before += std::exchange(child, child->next_)->weight_;
  }
  return child;
}

void LabelledList::split(Node& node, Item& cut) {
  Node& second = *arena_.create<Node>() = node;
  second.previous_ = &node;
  node.next_ = &second;
  if (second.next_ != nullptr) second.next_->previous_ = &second;
  second.first_ = cut.first_;
  second.first_child = &cut;
  second.weight_ = 0;
  for (Item* child = &cut; node.has(child); child = child->next_, ++steps_) {
    child->parent_ = &second;
    second.weight_ += child->weight_;
  }
  node.weight_ -= second.weight_;
  if (node.sweep.child == nullptr) return;
  // One half continues the sweep. The other half is either fully swept or not swept at all.
  const bool second_goes_on = second.has(node.sweep.child);
  Node& idle = second_goes_on ? node : second;
  idle.sweep = {};
  if (second_goes_on == idle.flag) idle.flag = !idle.flag;
}

bool LabelledList::is_consistent() const {
  for (const Item* item = head_; item->next_ != nullptr; item = item->next_) {
    if (item->tag_ >= item->next_->tag_ || item->next_->previous_ != item) return false;
  }
  for (const Node* level = head_->parent_; level != nullptr; level = level->parent_) {
    for (const Node* node = level; node != nullptr; node = static_cast<const Node*>(node->next_)) {
      std::uint32_t weight = 0;
      for (const Item* child = node->first_child; node->has(child); child = child->next_) {
        weight += child->weight_;
      }
      const std::uint32_t heavy = heavy_at(node->height);
      const bool is_light = node->parent_ != nullptr && weight < heavy / 8 * 3;
      if (weight != node->weight_ || weight > 2 * heavy || is_light) return false;
    }
  }
  return true;
}

}  // namespace sufx
