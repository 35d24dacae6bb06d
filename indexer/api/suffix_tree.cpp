// The public tree: it checks its arguments, and passes them to an `OnlineTree`.
#include "sufx/suffix_tree.h"

#include <algorithm>
#include <stdexcept>
#include <type_traits>

#include "indexer/tree/general_tree.h"
#include "indexer/tree/packed_tree.h"
#include "indexer/tree/predictor.h"

namespace sufx {
namespace {

template <class Char>
using TreeFor = std::conditional_t<std::is_same_v<Char, char>, PackedTree, GeneralTree<Char>>;

template <class View>
View not_empty(View pattern) {
  if (pattern.empty()) throw Error("the pattern is empty");
  return pattern;
}

}  // namespace

template <class Char>
BasicSuffixTree<Char>::BasicSuffixTree() : tree_(std::make_unique<TreeFor<Char>>()) {}
template <class Char>
BasicSuffixTree<Char>::BasicSuffixTree(std::unique_ptr<OnlineTree<Char>> tree)
    : tree_(std::move(tree)) {}
template <class Char>
BasicSuffixTree<Char>::BasicSuffixTree(BasicSuffixTree&& other) noexcept = default;
template <class Char>
BasicSuffixTree<Char>& BasicSuffixTree<Char>::operator=(BasicSuffixTree&& other) noexcept = default;
template <class Char>
BasicSuffixTree<Char>::~BasicSuffixTree() = default;

template <class Char>
Node BasicSuffixTree<Char>::checked(Node node) const {
  if (node.leaves().end > tree_->size()) throw std::invalid_argument("the node is of another tree");
  return node;
}

template <class Char>
auto BasicSuffixTree<Char>::text(std::uint32_t document, std::uint32_t begin,
                                 std::uint32_t end) const -> String {
  if (document >= documents()) throw std::out_of_range("the tree has no such document");
  const Position start = tree_->start_of(document);
  end = std::min(end, tree_->end_of(document) - start);
  if (begin > end) throw std::out_of_range("the range begins after its end, or the document's");
  return tree_->text(start + begin, start + end);
}

template <class Char>
Node BasicSuffixTree<Char>::leaf(std::uint32_t rank) const {
  if (rank >= tree_->size()) throw std::out_of_range("the tree has no such leaf");
  return tree_->leaf(rank);
}

template <class Char>
auto BasicSuffixTree<Char>::followers(Node node) const -> std::vector<Follower> {
  std::vector<Follower> all;
  for (const auto [letter, count] : tree_->followers(checked(node))) {
    all.push_back({static_cast<Char>(letter), count});
  }
  return all;
}

template <class Char>
auto BasicSuffixTree<Char>::predict(std::optional<View> context) const -> Prediction {
  Predictor<Char> predictor(*tree_, context);
  Prediction prediction;
  for (const auto [letter, count] : predictor.followers(UINT32_MAX))
    prediction.followers.push_back({static_cast<Char>(letter), count});
  prediction.context_length = predictor.suffix_length();
  return prediction;
}

template <class Char>
auto BasicSuffixTree<Char>::draft(const DraftOptions& options, std::optional<View> context) const
    -> Draft {
  if (options.sample == 0) throw Error("the sample must have at least one occurrence");
  if (!(options.min_probability >= 0 && options.min_probability <= 1))
    throw Error("the least probability must be from 0 to 1");
  Predictor<Char> predictor(*tree_, context);
  Draft draft;
  for (double probability = 1; draft.symbols.size() < options.most_symbols;) {
    if (!draft.symbols.empty()) predictor.append(static_cast<LetterOf<Char>>(draft.symbols.back()));
    const auto followers = predictor.followers(options.sample);
    if (followers.empty()) break;
    double total = 0;
    for (const auto& each : followers) total += each.count;
    probability *= followers.front().count / total;
    if (probability < options.min_probability) break;
    draft.symbols += static_cast<Char>(followers.front().letter);
    draft.probabilities.push_back(probability);
    draft.context_lengths.push_back(predictor.suffix_length());
  }
  return draft;
}

template <class Char>
void BasicSuffixTree<Char>::append(View symbols) {
  tree_->append(symbols);
}

template <class Char>
void BasicSuffixTree<Char>::start_document() {
  tree_->start_document();
}

template <class Char>
std::uint32_t BasicSuffixTree<Char>::documents() const {
  return tree_->documents();
}

template <class Char>
std::uint32_t BasicSuffixTree<Char>::count(View pattern) const {
  return tree_->count(not_empty(pattern));
}

template <class Char>
std::vector<Place> BasicSuffixTree<Char>::locate(View pattern) const {
  return tree_->locate(not_empty(pattern));
}

template <class Char>
std::uint32_t BasicSuffixTree<Char>::longest_repeated_suffix() const {
  return tree_->longest_repeated_suffix();
}

template <class Char>
auto BasicSuffixTree<Char>::longest_repeat() const -> String {
  return tree_->longest_repeat();
}

template <class Char>
TreeFigures BasicSuffixTree<Char>::figures() const {
  return tree_->figures();
}

template <class Char>
std::size_t BasicSuffixTree<Char>::memory() const {
  return tree_->memory();
}

template <class Char>
Node BasicSuffixTree<Char>::root() const {
  return tree_->root();
}

template <class Char>
Node BasicSuffixTree<Char>::open_leaf() const {
  return tree_->open_leaf();
}

template <class Char>
std::optional<Node> BasicSuffixTree<Char>::locus(View pattern) const {
  return tree_->locus(pattern);
}

template <class Char>
std::optional<Node> BasicSuffixTree<Char>::parent(Node node) const {
  return tree_->parent(checked(node));
}

template <class Char>
std::vector<Node> BasicSuffixTree<Char>::children(Node node) const {
  return tree_->children(checked(node));
}

template <class Char>
std::optional<Node> BasicSuffixTree<Char>::child(Node node, Char symbol) const {
  return tree_->child(checked(node), static_cast<LetterOf<Char>>(symbol));
}

template <class Char>
Node BasicSuffixTree<Char>::lowest_common_ancestor(Node first, Node second) const {
  return tree_->lowest_common_ancestor(checked(first), checked(second));
}

template <class Char>
std::optional<Node> BasicSuffixTree<Char>::ancestor_at(Node node, std::uint32_t depth) const {
  return tree_->ancestor_at(checked(node), depth);
}

template <class Char>
std::optional<Node> BasicSuffixTree<Char>::suffix_link(Node node) const {
  return tree_->suffix_link(checked(node));
}

template <class Char>
std::optional<Node> BasicSuffixTree<Char>::weiner_link(Node node, Char symbol) const {
  return tree_->weiner_link(checked(node), static_cast<LetterOf<Char>>(symbol));
}

template <class Char>
std::optional<Node> BasicSuffixTree<Char>::next_in_preorder(Node node, Node top) const {
  if (node.leaves().begin < top.leaves().begin || node.leaves().end > top.leaves().end)
    throw std::invalid_argument("the node is not in that subtree");
  return tree_->next_in_preorder(checked(node), checked(top));
}

template <class Char>
std::uint32_t BasicSuffixTree<Char>::depth(Node node) const {
  return tree_->depth(checked(node));
}

template <class Char>
auto BasicSuffixTree<Char>::label(Node node) const -> String {
  return tree_->label(checked(node));
}

template <class Char>
Place BasicSuffixTree<Char>::place(Node node) const {
  return tree_->place(checked(node).leaves().begin);
}

template class BasicSuffixTree<char>;
template class BasicSuffixTree<char32_t>;

}  // namespace sufx
