// Each set is a compressed binary trie over its items' labels, as in `MergeableSet`. A node names
// its first and last item and not their labels, so a relabelling spoils only the tries inside the
// subtree that has changed. Those are built anew, in time linear in that subtree.
//
// The paper's tries branch as the tree does. Ours spell each of its levels in five bits, so their
// size, which is the potential that pays for merges, is within a factor of five of the paper's.
#include <algorithm>
#include <array>
#include <bit>

#include "ds/memory/block_vector.h"
#include "ds/mergeable/path_tree.h"
#include "sufx/mergeable_dictionary.h"

namespace sufx {

struct OrderedForest::Parts {
  using Label = PathTree::Label;

  /// A leaf is an item, and has the size 1, or 0 once it is released.
  struct Node {
    Label label;
    Set parent;  // In a free node, the next free one.
    std::uint32_t size;
    Item low;
    Item high;
    std::array<Set, 2> children;
  };

  [[nodiscard]] Label low(Set set) const { return nodes[nodes[set].low].label; }
  [[nodiscard]] Label high(Set set) const { return nodes[nodes[set].high].label; }
  /// Returns the number of low bits below the common prefix of two labels.
  static int height(Label one, Label other) { return 64 - std::countl_zero(one ^ other); }

  Set allocate() {
    if (first_free != kEmpty) return std::exchange(first_free, nodes[first_free].parent);
    nodes.push_back({});
    return static_cast<Set>(nodes.size() - 1);
  }
  void free(Set node) { nodes[node].parent = std::exchange(first_free, node); }

  /// Frees an inner node, and returns its children.
  std::array<Set, 2> take_apart(Set set) {
    free(set);
    return nodes[set].children;
  }

  /// Makes two tries the children of `parent`, whose own parent stays as it is.
  Set attach(Set parent, Set left, Set right) {
    ++steps;
    nodes[left].parent = nodes[right].parent = parent;
    nodes[parent] = {0,
                     nodes[parent].parent,
                     nodes[left].size + nodes[right].size,
                     nodes[left].low,
                     nodes[right].high,
                     {left, right}};
    return parent;
  }
  Set join(Set left, Set right) {
    if (left == kEmpty || right == kEmpty) return left == kEmpty ? right : left;
    return attach(allocate(), left, right);
  }
  Set as_root(Set set) {
    if (set != kEmpty) nodes[set].parent = kEmpty;
    return set;
  }

  // NOLINTNEXTLINE(misc-no-recursion): each call is at least one bit lower.
  Set merge(Set first, Set second) {
    if (first == kEmpty || second == kEmpty) return join(first, second);
    const int bit =
        height(std::min(low(first), low(second)), std::max(high(first), high(second))) - 1;
    const auto halves = [&](Set set) -> std::array<Set, 2> {
      if ((low(set) >> bit & 1U) == 1) return {kEmpty, set};
      if ((high(set) >> bit & 1U) == 0) return {set, kEmpty};
      return take_apart(set);
    };
    const std::array<Set, 2> one = halves(first);
    const std::array<Set, 2> other = halves(second);
    const Set left = merge(one[0], other[0]);
    return join(left, merge(one[1], other[1]));
  }

  // NOLINTNEXTLINE(misc-no-recursion): each call is at least one bit lower.
  std::pair<Set, Set> split(Set set, Label last) {
    if (high(set) <= last) return {set, kEmpty};
    if (low(set) > last) return {kEmpty, set};
    const auto [left, right] = take_apart(set);
    const auto of_left = split(left, last);  // Only one of the two calls goes further.
    const auto of_right = split(right, last);
    return {join(of_left.first, of_right.first), join(of_left.second, of_right.second)};
  }

  /// Visits a trie's nodes, each after its children.
  template <class Visit>
  void walk(Set set, const Visit& visit) const {  // NOLINT(misc-no-recursion): as above.
    if (nodes[set].size > 1) {
      for (const Set child : nodes[set].children) walk(child, visit);
    }
    visit(set);
  }

  void relabel(const PathTree::Subtree& subtree) {
    for (std::size_t at = 0; at < subtree.items.size(); ++at)
      nodes[subtree.items[at]].label = subtree.labels[at];
    steps += subtree.items.size();
    const auto is_inside = [&](Set set) {
      return set != kEmpty && (low(set) ^ high(set)) >> subtree.bits == 0;
    };
    for (const Item item : subtree.items) {
      Set top = item;
      while (is_inside(nodes[top].parent) && nodes[nodes[top].parent].low == item)
        top = nodes[top].parent;
      if (nodes[top].size > 2 && !is_inside(nodes[top].parent)) rebuild(top);
    }
  }

  // A trie is the Cartesian tree of the heights between its neighbouring leaves.
  void rebuild(Set top) {
    leaves.clear();
    inner.clear();
    walk(top, [&](Set node) { (nodes[node].size == 1 ? leaves : inner).push_back(node); });
    const int top_height = height(low(top), high(top));
    inner.pop_back();
    for (std::size_t at = 0; at < leaves.size(); ++at) {
      Set right = leaves[at];
      const int next = at + 1 < leaves.size() ? height(low(right), low(leaves[at + 1])) : 64;
      for (; !open.empty() && open.back().second < next; open.pop_back()) {
        const Set parent = open.back().second == top_height ? top : inner.back();
        if (parent != top) inner.pop_back();
        right = attach(parent, open.back().first, right);
      }
      open.emplace_back(right, next);
    }
    open.clear();
  }

  PathTree order;
  BlockVector<Node> nodes;
  Set first_free = kEmpty;
  std::size_t released = 0;
  std::uint64_t steps = 0;
  // These serve `rebuild`. An open trie waits for its sibling, which differs at that height.
  std::vector<Set> leaves;
  std::vector<Set> inner;
  std::vector<std::pair<Set, int>> open;
};

OrderedForest::OrderedForest() : parts_(std::make_unique<Parts>()) {}
OrderedForest::~OrderedForest() = default;

OrderedForest::Item OrderedForest::insert(const Prefix& prefix) {
  if (parts_->order.size() >= 1U << 30U) throw std::length_error("a universe has under 2^30 keys");
  Item item = 0;
  parts_->relabel(parts_->order.insert(prefix, [&] {
    item = parts_->allocate();
    parts_->nodes[item] = {0, kEmpty, 1, item, item};
    return item;
  }));
  return item;
}

std::optional<OrderedForest::Item> OrderedForest::last_of(const Prefix& prefix) const {
  return parts_->order.last_of(prefix);
}

OrderedForest::Set OrderedForest::merge(Set first, Set second) {
  return parts_->as_root(parts_->merge(first, second));
}

std::pair<OrderedForest::Set, OrderedForest::Set> OrderedForest::split(Set set,
                                                                       std::optional<Item> last) {
  if (set == kEmpty || !last) return {kEmpty, set};
  const auto [front, back] = parts_->split(set, parts_->low(*last));
  return {parts_->as_root(front), parts_->as_root(back)};
}

std::optional<OrderedForest::Item> OrderedForest::predecessor(Set set,
                                                              std::optional<Item> last) const {
  if (set == kEmpty || !last || parts_->low(set) > parts_->low(*last)) return std::nullopt;
  const Parts::Label label = parts_->low(*last);
  while (parts_->high(set) > label) {
    const auto [left, right] = parts_->nodes[set].children;
    set = parts_->low(right) <= label ? right : left;
  }
  return parts_->nodes[set].high;
}

std::size_t OrderedForest::size(Set set) const {
  return set == kEmpty ? 0 : parts_->nodes[set].size;
}

std::vector<OrderedForest::Item> OrderedForest::items(Set set) const {
  std::vector<Item> all;
  if (set == kEmpty) return all;
  parts_->walk(set, [&](Set node) {
    if (size(node) == 1) all.push_back(node);
  });
  return all;
}

void OrderedForest::release(Set set) noexcept {
  if (set == kEmpty) return;
  parts_->released += size(set);
  parts_->walk(set, [&](Set node) {
    if (size(node) > 1) return parts_->free(node);
    parts_->nodes[parts_->as_root(node)].size = 0;
  });
}

std::vector<OrderedForest::Item> OrderedForest::sweep() {
  std::vector<Item> gone;
  if (2 * parts_->released <= parts_->order.size()) return gone;
  std::vector<Item> kept;
  for (const Item item : parts_->order.items()) (size(item) == 0 ? gone : kept).push_back(item);
  for (const Item item : gone) parts_->free(item);
  parts_->released = 0;
  parts_->relabel(parts_->order.assign(kept));
  return gone;
}

std::size_t OrderedForest::memory() const {
  return parts_->order.memory() + parts_->nodes.memory();
}
std::uint64_t OrderedForest::steps() const { return parts_->steps; }

bool OrderedForest::is_consistent(Set set) const {
  const Parts& parts = *parts_;
  bool holds = parts.order.is_consistent() &&
               std::ranges::is_sorted(parts.order.items(), std::less_equal(),
                                      [&](Item item) { return parts.low(item); });
  if (set == kEmpty) return holds;
  parts.walk(set, [&](Set node) {
    if (size(node) == 1) return;
    const auto [left, right] = parts.nodes[node].children;
    holds = holds && parts.nodes[left].parent == node && parts.nodes[right].parent == node &&
            size(node) == size(left) + size(right) && parts.high(left) < parts.low(right) &&
            Parts::height(parts.high(left), parts.low(right)) ==
                Parts::height(parts.low(node), parts.high(node));
  });
  return holds && parts.nodes[set].parent == kEmpty;
}

}  // namespace sufx
