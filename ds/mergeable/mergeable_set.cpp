#include "ds/mergeable/mergeable_set.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

namespace sufx {
namespace {

thread_local std::uint64_t steps_of_merges = 0;

}  // namespace

/// A leaf has one key and no children. Any other node has both.
struct MergeableSet::Node {
  Key low = 0;
  Key high = 0;
  Key least_gap = UINT64_MAX;
  std::size_t size = 1;
  std::array<Trie, 2> children;

  /// Returns the number of low bits below the common prefix of the node's keys.
  [[nodiscard]] int height() const { return 64 - std::countl_zero(low ^ high); }
  /// Returns the child that `key` belongs to. `key` must have the node's prefix.
  [[nodiscard]] std::size_t side_of(Key key) const { return key >> (height() - 1) & 1U; }
  [[nodiscard]] bool has_prefix_of(Key key) const {
    return 64 - std::countl_zero(low ^ key) <= height();
  }
};

MergeableSet::MergeableSet() noexcept = default;
MergeableSet::MergeableSet(MergeableSet&& other) noexcept = default;
MergeableSet& MergeableSet::operator=(MergeableSet&& other) noexcept = default;
MergeableSet::~MergeableSet() = default;

// Makes two tries the children of `parent`, or of a new node if that is null. The tries must differ
// from each other in a higher bit than any in which their own keys differ.
MergeableSet::Trie MergeableSet::join(Trie parent, Trie left, Trie right) {
  if (!left || !right) return left ? std::move(left) : std::move(right);
  if (!parent) parent = std::make_unique<Node>();
  *parent = {left->low,
             right->high,
             std::min({left->least_gap, right->low - left->high, right->least_gap}),
             left->size + right->size,
             {std::move(left), std::move(right)}};
  return parent;
}

// NOLINTNEXTLINE(misc-no-recursion): each call is at least one bit lower.
MergeableSet::Trie MergeableSet::merged(Trie first, Trie second) {
  if (!first || !second) return first ? std::move(first) : std::move(second);
  ++steps_of_merges;
  if (first->height() < second->height()) std::swap(first, second);
  if (!first->has_prefix_of(second->low)) {
    if (second->low < first->low) std::swap(first, second);
    return join(nullptr, std::move(first), std::move(second));
  }
  if (first->height() == 0) return first;
  std::array<Trie, 2> halves;  // The children that `second` has, or would have, at this height.
  if (second->height() == first->height()) {
    halves = std::move(second->children);
  } else {
    const std::size_t side = first->side_of(second->low);
    halves.at(side) = std::move(second);
  }
  Trie left = merged(std::move(first->children[0]), std::move(halves[0]));
  Trie right = merged(std::move(first->children[1]), std::move(halves[1]));
  return join(std::move(first), std::move(left), std::move(right));
}

// NOLINTNEXTLINE(misc-no-recursion): each call is at least one bit lower.
MergeableSet::Trie MergeableSet::cut_above(Trie& trie, Key key) {
  if (!trie || trie->high <= key) return nullptr;
  if (trie->low > key) return std::move(trie);
  auto [left, right] = std::move(trie->children);
  Trie of_left = cut_above(left, key);  // Only one of the two calls recurses further.
  Trie of_right = cut_above(right, key);
  trie = join(std::move(trie), std::move(left), std::move(right));
  return join(nullptr, std::move(of_left), std::move(of_right));
}

void MergeableSet::insert(Key key) {
  root_ = merged(std::move(root_), std::make_unique<Node>(Node{key, key}));
}

void MergeableSet::erase(Key key) {
  Trie above = cut_above(root_, key);
  if (key == 0) root_.reset();
  static_cast<void>(cut_above(root_, key - 1));
  root_ = merged(std::move(root_), std::move(above));
}

void MergeableSet::merge(MergeableSet other) {
  root_ = merged(std::move(root_), std::move(other.root_));
}

MergeableSet MergeableSet::split(Key key) {
  MergeableSet above;
  above.root_ = cut_above(root_, key);
  return above;
}

std::optional<MergeableSet::Key> MergeableSet::predecessor(Key key) const {
  if (!root_ || root_->low > key) return std::nullopt;
  const Node* node = root_.get();
  while (node->high > key) node = node->children[node->children[1]->low <= key ? 1 : 0].get();
  return node->high;
}

std::size_t MergeableSet::size() const { return root_ ? root_->size : 0; }

std::optional<MergeableSet::Key> MergeableSet::least_gap() const {
  return size() > 1 ? std::optional(root_->least_gap) : std::nullopt;
}

std::size_t MergeableSet::memory() const { return root_ ? (2 * size() - 1) * sizeof(Node) : 0; }

bool MergeableSet::is_consistent() const {
  std::vector<const Node*> pending;
  if (root_) pending.push_back(root_.get());
  while (!pending.empty()) {
    const Node& node = *pending.back();
    pending.pop_back();
    const auto& [left, right] = node.children;
    if (!left || !right) {
      if (left || right || node.height() != 0 || node.size != 1) return false;
      continue;
    }
    if (node.low != left->low || node.high != right->high || left->high >= right->low ||
        node.side_of(left->high) != 0 || node.side_of(right->low) != 1 ||
        node.size != left->size + right->size ||
        node.least_gap != std::min({left->least_gap, right->low - left->high, right->least_gap})) {
      return false;
    }
    pending.insert(pending.end(), {left.get(), right.get()});
  }
  return true;
}

std::uint64_t MergeableSet::merge_steps() { return steps_of_merges; }

}  // namespace sufx
