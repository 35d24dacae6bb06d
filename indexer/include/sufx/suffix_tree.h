// A suffix tree in memory that grows one symbol at a time (Kopelowitz, "On-line Indexing for
// General Alphabets via Predecessor Queries on Subsets of an Ordered List", section 2).
//
// The paper grows its text at the front. We read forwards, so this is the suffix tree of the
// reversed documents: a leaf is a prefix, and going down the tree lengthens a label at its front.
// All strings that go in or come out are in reading order.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/error.h"
#include "sufx/tree_types.h"

namespace sufx {

/// The tree is complete after every call: every suffix is a leaf, and all string depths are exact.
/// Documents are numbered from 0, the last one is open to appends, and no string spans two. The
/// tree holds fewer than 2^32 symbols and documents together.
///
/// Costs count *steps*, each O(log n). Finding where a leaf is in the text takes a *walk* of up to
/// 32 steps. Const members may be called from many threads. After `std::bad_alloc` or a move the
/// tree may only be destroyed or assigned to.
template <class Char>
class BasicSuffixTree {
 public:
  using View = std::basic_string_view<Char>;
  using String = std::basic_string<Char>;

  struct Follower {
    Char symbol;
    std::uint32_t count;

    friend bool operator==(const Follower&, const Follower&) = default;
  };

  struct Prediction {
    /// How many of the context's last symbols the followers follow, or 0 if there are none.
    std::uint32_t context_length = 0;
    /// The commonest come first, and then they are ordered by unsigned value.
    std::vector<Follower> followers;
  };

  struct Draft {
    String symbols;
    /// For each symbol, the product of its share among the followers and those of the symbols
    /// before it. That estimates the chance that the draft is right so far.
    std::vector<double> probabilities;
    /// How many symbols before it each symbol was predicted from.
    std::vector<std::uint32_t> context_lengths;
  };

  /// Makes a tree of one empty document.
  BasicSuffixTree();
  BasicSuffixTree(BasicSuffixTree&& other) noexcept;
  BasicSuffixTree& operator=(BasicSuffixTree&& other) noexcept;
  ~BasicSuffixTree();

  /// Appends to the open document, one step per symbol. Long strings of bytes are several times as
  /// quick per symbol as short ones.
  void append(View symbols);
  /// Ends the open document and opens an empty one. O(1) steps.
  void start_document();

  // The text.

  [[nodiscard]] std::uint32_t documents() const;
  /// Returns the symbols at [`begin`, `end`), cut off at the document's end. Throws
  /// `std::out_of_range` if `begin` exceeds `end` or the document's size.
  [[nodiscard]] String text(std::uint32_t document, std::uint32_t begin = 0,
                            std::uint32_t end = UINT32_MAX) const;

  /// Counts occurrences, including overlapping ones. Two steps per symbol. Throws `Error` if
  /// `pattern` is empty.
  [[nodiscard]] std::uint32_t count(View pattern) const;
  /// Returns where the occurrences start, in order. Costs `count`, plus one walk for each.
  [[nodiscard]] std::vector<Place> locate(View pattern) const;

  /// The length of the longest suffix of the open document that also occurs elsewhere. O(1).
  [[nodiscard]] std::uint32_t longest_repeated_suffix() const;
  /// One of the longest strings that occur twice. O(its length).
  [[nodiscard]] String longest_repeat() const;
  /// O(1).
  [[nodiscard]] TreeFigures figures() const;
  /// Bytes held, the text included. O(1).
  [[nodiscard]] std::size_t memory() const;

  // Predicting. The context is the open document, unless one is given. Finding its suffix takes
  // O(1) steps for the open document, and otherwise O(1) for each symbol of that suffix.

  /// Counts what follows the longest suffix of the context that anything follows. The suffix is not
  /// empty. O(its occurrences).
  [[nodiscard]] Prediction predict(std::optional<View> context = {}) const;
  /// Continues the context as `predict` would, by the commonest follower each time. A symbol takes
  /// O(`options.sample`) steps. Throws `Error` if an option is out of range.
  [[nodiscard]] Draft draft(const DraftOptions& options = {},
                            std::optional<View> context = {}) const;

  // Nodes. O(1) steps unless stated.

  [[nodiscard]] Node root() const;
  [[nodiscard]] Node leaf(std::uint32_t rank) const;
  /// The leaf of the whole open document. Its parent is the longest repeated suffix.
  [[nodiscard]] Node open_leaf() const;
  /// Returns the highest node whose label ends with `pattern`, which is the root for an empty
  /// pattern. Two steps per symbol.
  [[nodiscard]] std::optional<Node> locus(View pattern) const;

  [[nodiscard]] std::optional<Node> parent(Node node) const;
  /// Returns the children in leaf order: those whose label starts a document, and then the others
  /// by symbol. O(1) steps for each.
  [[nodiscard]] std::vector<Node> children(Node node) const;
  /// The child whose label has `symbol` just before the label of `node`. O(log(leaves below))
  /// walks.
  [[nodiscard]] std::optional<Node> child(Node node, Char symbol) const;
  [[nodiscard]] Node lowest_common_ancestor(Node first, Node second) const;
  /// Returns the highest ancestor of `node`, itself included, whose string depth is at least
  /// `depth`. Takes a walk if `node` is a leaf.
  [[nodiscard]] std::optional<Node> ancestor_at(Node node, std::uint32_t depth) const;
  /// Returns the node whose label is that of `node` without its last symbol. The leaf of an empty
  /// prefix links to the root.
  [[nodiscard]] std::optional<Node> suffix_link(Node node) const;
  /// Returns the locus of the label of `node` with `symbol` appended. For a leaf, that is the leaf
  /// of the next longer prefix, if `symbol` follows.
  [[nodiscard]] std::optional<Node> weiner_link(Node node, Char symbol) const;
  /// The node after `node` in a preorder walk of the subtree of `top`. It needs no stack:
  /// `for (std::optional<Node> at = top; at; at = tree.next_in_preorder(*at, top))`.
  [[nodiscard]] std::optional<Node> next_in_preorder(Node node, Node top) const;

  /// Returns the string depth: the length of the label. A document's start adds nothing to it, so a
  /// leaf may be as deep as its parent. Takes a walk if `node` is a leaf.
  [[nodiscard]] std::uint32_t depth(Node node) const;
  /// Returns the common suffix of the prefixes below `node`. One walk, plus O(its length).
  [[nodiscard]] String label(Node node) const;
  /// Returns where the node's first leaf, and so one occurrence of its label, ends. One walk.
  [[nodiscard]] Place place(Node node) const;
  /// Counts the symbols that follow the node's label, ordered by unsigned value. O(leaves below).
  [[nodiscard]] std::vector<Follower> followers(Node node) const;

 private:
  friend class Index;

  explicit BasicSuffixTree(std::unique_ptr<OnlineTree<Char>> tree);
  [[nodiscard]] Node checked(Node node) const;

  std::unique_ptr<OnlineTree<Char>> tree_;
};

/// The tree for bytes. docs/limits.md gives its memory use.
using SuffixTree = BasicSuffixTree<char>;
/// The tree for any 32-bit symbols, such as words, code points or tokens. Its time hardly depends
/// on the alphabet's size, but it is far slower and larger than `SuffixTree`.
using GeneralSuffixTree = BasicSuffixTree<char32_t>;

extern template class BasicSuffixTree<char>;
extern template class BasicSuffixTree<char32_t>;

}  // namespace sufx
