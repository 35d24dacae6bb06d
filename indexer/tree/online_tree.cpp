// Nodes are not stored: each move in the tree is a search in the LCP array.
#include "indexer/tree/online_tree.h"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <unordered_map>

#include "indexer/base/error.h"

namespace sufx {

template <class Char>
OnlineTree<Char>::OnlineTree(View text, std::span<const Position> starts, const Summary& summary)
    : open_start_(starts.back()), summary_(summary) {
  text_.append(text);
  starts_.append(starts);
}

template <class Char>
void OnlineTree<Char>::check_room(std::size_t entries) const {
  if (entries > UINT32_MAX - this->size())
    throw std::length_error("one suffix tree holds fewer than 2^32 symbols");
}

template <class Char>
void OnlineTree<Char>::append(View letters) {
  check_room(letters.size());
  for (std::size_t at = 0; at < letters.size(); at += kBlock)
    append_block(letters.substr(at, kBlock), {});
}

template <class Char>
void OnlineTree<Char>::append_block(View letters, std::span<const Position> starts) {
  assert(letters.size() <= kBlock && (starts.empty() || starts.back() <= letters.size()));
  check_room(letters.size() + starts.size());
  const std::span all(reinterpret_cast<const Letter*>(letters.data()), letters.size());
  expect(all, starts);
  const Position first = text_size();
  const auto append_until = [&](std::size_t end) {
    const Position done = text_size() - first;
    if (done == end) return;
    text_.append(letters.substr(done, end - done));
    grow(first + done, all.subspan(done, end - done));
  };
  for (const Position start : starts) {
    append_until(start);
    start_document();
  }
  append_until(letters.size());
}

template <class Char>
void OnlineTree<Char>::start_document() {
  check_room(1);
  starts_.push_back(open_start_ = text_size());
  add_empty_prefix();
}

template <class Char>
void OnlineTree<Char>::report_damage() const {
  throw std::logic_error("the suffix tree lost a sample");
}

template <class Char>
auto OnlineTree<Char>::text(Position begin, Position end) const -> String {
  assert(begin <= end && end <= text_size());
  String letters;
  letters.reserve(end - begin);
  while (begin + letters.size() < end) {
    const std::span<const Char> run =
        text_.run(begin + letters.size(), end - begin - letters.size());
    letters.append(run.data(), run.size());
  }
  return letters;
}

template <class Char>
std::vector<Place> OnlineTree<Char>::locate(View pattern) const {
  assert(!pattern.empty());
  std::vector<Place> places;
  for (const Position end : this->positions(this->find(pattern))) {
    const Position begin = end - static_cast<Position>(pattern.size());
    const std::uint32_t document = document_of(begin);
    places.push_back({document, begin - starts_[document]});
  }
  return places;
}

template <class Char>
Place OnlineTree<Char>::place(Rank entry) const {
  if (entry < documents()) return {entry, 0};
  const Position end = this->positions({entry, entry + 1}).front();
  const std::uint32_t document = document_of(end - 1);
  return {document, end - starts_[document]};
}

template <class Char>
auto OnlineTree<Char>::longest_repeat() const -> String {
  return text(summary_.longest_repeat_end - static_cast<Position>(summary_.figures.longest_repeat),
              summary_.longest_repeat_end);
}

// Returns the deepest node with exactly these leaves.
template <class Char>
Node OnlineTree<Char>::node_of(Interval leaves) const {
  if (leaves.size() == 1) return leaf(leaves.begin);
  return {leaves, lcp_between(leaves.begin, leaves.end - 1)};
}

// Returns the node whose leaves are all those with an LCP of at least `depth` with `entry`.
template <class Char>
Node OnlineTree<Char>::node_around(Rank entry, Depth depth) const {
  if (depth == 0) return root();
  return node_of({reach(entry, Side::kLeft, depth), reach(entry, Side::kRight, depth) + 1});
}

template <class Char>
std::optional<Node> OnlineTree<Char>::locus(View pattern) const {
  if (pattern.empty()) return root();
  const Interval leaves = this->find(pattern);
  return leaves.size() == 0 ? std::nullopt : std::optional(node_of(leaves));
}

template <class Char>
std::optional<Node> OnlineTree<Char>::parent(Node node) const {
  if (node == root()) return std::nullopt;
  const auto [begin, end] = node.leaves();
  const Depth before = begin > 0 ? lcp_between(begin - 1, begin) : 0;
  const Depth after = end < this->size() ? lcp_between(end - 1, end) : 0;
  return node_around(begin, std::max(before, after));
}

template <class Char>
std::vector<Node> OnlineTree<Char>::children(Node node) const {
  std::vector<Node> found;
  if (node.is_leaf()) return found;
  for (Rank entry = node.leaves().begin; entry < node.leaves().end;) {
    entry = found.emplace_back(node_around(entry, node.depth_ + 1)).leaves().end;
  }
  return found;
}

template <class Char>
std::optional<Node> OnlineTree<Char>::child(Node node, Letter letter) const {
  if (node.is_leaf()) return std::nullopt;
  for (Interval left = node.leaves(); left.size() > 0;) {
    const Rank probe = left.begin + left.size() / 2;
    const Node candidate = node_around(probe, node.depth_ + 1);
    const auto [document, length] = place(probe);
    std::optional<Letter> edge;  // Stays empty, and sorts first, if the document starts here.
    if (length > node.depth_) {
      edge = letter_at(starts_[document] + length - node.depth_ - 1);
    }
    if (edge == letter) return candidate;
    if (edge < letter) {
      left.begin = candidate.leaves().end;
    } else {
      left.end = candidate.leaves().begin;
    }
  }
  return std::nullopt;
}

template <class Char>
Node OnlineTree<Char>::lowest_common_ancestor(Node first, Node second) const {
  if (first == second) return first;
  const Rank low = std::min(first.leaves().begin, second.leaves().begin);
  const Rank high = std::max(first.leaves().end, second.leaves().end) - 1;
  return low == high ? root() : node_around(low, lcp_between(low, high));
}

template <class Char>
std::optional<Node> OnlineTree<Char>::ancestor_at(Node node, Depth depth) const {
  if (depth > this->depth(node)) return std::nullopt;
  return node_around(node.leaves().begin, depth);
}

template <class Char>
std::optional<Node> OnlineTree<Char>::suffix_link(Node node) const {
  if (node == root()) return std::nullopt;
  const Rank entry = node.leaves().begin;
  if (entry < documents()) return root();
  return node.is_leaf() ? leaf(inverse_lf(entry)) : node_around(inverse_lf(entry), node.depth_ - 1);
}

template <class Char>
std::optional<Node> OnlineTree<Char>::weiner_link(Node node, Letter letter) const {
  const Interval leaves{this->extend(node.leaves().begin, letter),
                        this->extend(node.leaves().end, letter)};
  return leaves.size() == 0 ? std::nullopt : std::optional(node_of(leaves));
}

template <class Char>
Depth OnlineTree<Char>::depth(Node node) const {
  return node.is_leaf() ? place(node.leaves().begin).offset : node.depth_;
}

template <class Char>
auto OnlineTree<Char>::label(Node node) const -> String {
  const auto [document, length] = place(node.leaves().begin);
  const Position end = starts_[document] + length;
  return text(end - (node.is_leaf() ? length : node.depth_), end);
}

template <class Char>
std::optional<Node> OnlineTree<Char>::next_in_preorder(Node node, Node top) const {
  if (!node.is_leaf()) return node_around(node.leaves().begin, node.depth_ + 1);
  const Rank entry = node.leaves().end;
  if (entry == top.leaves().end) return std::nullopt;
  return node_around(entry, lcp_between(entry - 1, entry) + 1);
}

template <class Char>
auto OnlineTree<Char>::followers(Node node, Rank sample) const -> std::vector<Follower> {
  constexpr Rank kPiece = 1 << 16;
  std::unordered_map<Letter, Rank> counts;
  const auto take = [&](Rank begin, Rank size) {
    const BasicSlice<Letter> slice = read({begin, begin + size});
    for (const Letter letter : slice.bwt) ++counts[letter];
    if (!slice.terminators.empty()) counts[0] -= static_cast<Rank>(slice.terminators.size());
  };
  const Interval leaves = node.leaves();
  if (leaves.size() > sample) {
    for (std::uint64_t at = 0; at < sample; ++at)
      take(leaves.begin + static_cast<Rank>((at * leaves.size() + leaves.size() / 2) / sample), 1);
  } else {
    for (Rank left = leaves.size(); left > 0; left -= std::min(left, kPiece)) {
      throw_if_stopped();
      take(leaves.end - left, std::min(left, kPiece));
    }
  }
  std::vector<Follower> found;
  for (const auto& [letter, count] : counts) {
    if (count > 0) found.push_back({letter, count});
  }
  std::ranges::sort(found, {}, &Follower::letter);
  return found;
}

template class OnlineTree<char>;
template class OnlineTree<char32_t>;

}  // namespace sufx
