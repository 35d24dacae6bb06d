// Moving about the tree. Nodes are not stored: each move is a search among the list's depths.
#include <algorithm>
#include <cassert>

#include "indexer/tree/suffix_tree.h"

namespace sufx {

// The deepest node with just these leaves.
Node SuffixTree::node_of(Interval leaves) const {
  if (leaves.size() == 1) return leaf(leaves.begin);
  return {leaves, list_.common_depth(leaves.begin, leaves.end - 1)};
}

// The node of all the leaves that share at least `depth` with `entry`.
Node SuffixTree::node_around(Rank entry, Depth depth) const {
  if (depth == 0) return root();
  return node_of(
      {list_.reach(entry, Side::kLeft, depth), list_.reach(entry, Side::kRight, depth) + 1});
}

// The inverse of `next`, for a prefix that is not empty.
Rank SuffixTree::previous(Rank entry) const {
  const Rank index = entry - documents();
  unsigned symbol = 0;  // The prefix's last byte: the greatest with no more members below it.
  for (unsigned bit = kSymbols / 2; bit > 0; bit /= 2) {
    if (list_.members_below(static_cast<Symbol>(symbol + bit)) <= index) symbol += bit;
  }
  const auto last = static_cast<Symbol>(symbol);
  return list_.select(index - list_.members_below(last), last).value();
}

std::optional<Node> SuffixTree::locus(std::string_view pattern) const {
  if (pattern.empty()) return root();
  const Interval leaves = find(pattern);
  return leaves.size() == 0 ? std::nullopt : std::optional(node_of(leaves));
}

std::optional<Node> SuffixTree::parent(Node node) const {
  if (node == root()) return std::nullopt;
  const auto [begin, end] = node.leaves();
  const Depth before = begin > 0 ? list_.common_depth(begin - 1, begin) : 0;
  const Depth after = end < size() ? list_.common_depth(end - 1, end) : 0;
  return node_around(begin, std::max(before, after));
}

std::vector<Node> SuffixTree::children(Node node) const {
  std::vector<Node> found;
  if (node.is_leaf()) return found;
  for (Rank entry = node.leaves().begin; entry < node.leaves().end;) {
    entry = found.emplace_back(node_around(entry, node.depth_ + 1)).leaves().end;
  }
  return found;
}

std::optional<Node> SuffixTree::child(Node node, Symbol symbol) const {
  if (node.is_leaf()) return std::nullopt;
  for (Interval left = node.leaves(); left.size() > 0;) {
    const Rank probe = left.begin + left.size() / 2;
    const Node candidate = node_around(probe, node.depth_ + 1);
    const auto [document, length] = place(probe);
    std::optional<Symbol> edge;  // None, which sorts first, if the document starts here.
    if (length > node.depth_) {
      edge = static_cast<Symbol>(text_[starts_[document] + length - node.depth_ - 1]);
    }
    if (edge == symbol) return candidate;
    if (edge < symbol) {
      left.begin = candidate.leaves().end;
    } else {
      left.end = candidate.leaves().begin;
    }
  }
  return std::nullopt;
}

Node SuffixTree::lowest_common_ancestor(Node first, Node second) const {
  if (first == second) return first;
  const Rank low = std::min(first.leaves().begin, second.leaves().begin);
  const Rank high = std::max(first.leaves().end, second.leaves().end) - 1;
  return low == high ? root() : node_around(low, list_.common_depth(low, high));
}

std::optional<Node> SuffixTree::ancestor_at(Node node, Depth depth) const {
  if (depth > this->depth(node)) return std::nullopt;
  return node_around(node.leaves().begin, depth);
}

std::optional<Node> SuffixTree::suffix_link(Node node) const {
  if (node == root()) return std::nullopt;
  const Rank entry = node.leaves().begin;
  if (entry < documents()) return root();
  return node.is_leaf() ? leaf(previous(entry)) : node_around(previous(entry), node.depth_ - 1);
}

std::optional<Node> SuffixTree::weiner_link(Node node, Symbol symbol) const {
  const Interval leaves{extend(node.leaves().begin, symbol), extend(node.leaves().end, symbol)};
  return leaves.size() == 0 ? std::nullopt : std::optional(node_of(leaves));
}

Depth SuffixTree::depth(Node node) const {
  return node.is_leaf() ? place(node.leaves().begin).offset : node.depth_;
}

std::string SuffixTree::label(Node node) const {
  const auto [document, length] = place(node.leaves().begin);
  const Position end = starts_[document] + length;
  return text(end - (node.is_leaf() ? length : node.depth_), end);
}

std::optional<Node> SuffixTree::next_in_preorder(Node node, Node top) const {
  if (!node.is_leaf()) return node_around(node.leaves().begin, node.depth_ + 1);
  const Rank entry = node.leaves().end;
  if (entry == top.leaves().end) return std::nullopt;
  return node_around(entry, list_.common_depth(entry - 1, entry) + 1);
}

}  // namespace sufx
