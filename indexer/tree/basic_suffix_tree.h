// The online suffix tree (Kopelowitz, section 2), over many documents: all but its list.
//
// The paper grows its text at the front. We read forwards, so this is the suffix tree of the
// reversed documents: a leaf is a prefix, and going down the tree lengthens a string at its front.
// All strings that go in or come out are in reading order.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ds/memory/block_vector.h"
#include "indexer/tree/figures.h"
#include "indexer/tree/prefix_list.h"

namespace sufx {

/// A node is an interval of leaves and a depth. Any change to the tree invalidates it.
class Node {
 public:
  [[nodiscard]] Interval leaves() const { return leaves_; }
  [[nodiscard]] bool is_leaf() const { return depth_ == kLeaf; }
  friend bool operator==(const Node&, const Node&) = default;

 private:
  template <class Char>
  friend class BasicSuffixTree;
  static constexpr Depth kLeaf = kUnboundedDepth;  // A leaf's depth is looked up when asked for.

  Node(Interval leaves, Depth depth) : leaves_(leaves), depth_(depth) {}

  Interval leaves_;
  Depth depth_;
};

/// A place in one document of a tree.
struct Place {
  std::uint32_t document = 0;
  Position offset = 0;

  friend auto operator<=>(const Place&, const Place&) = default;
};

/// The interface of `SuffixTree` and `GeneralSuffixTree`, which keep the list in different ways.
///
/// The tree is whole after every call: every suffix is a leaf, and all depths are exact. Documents
/// are numbered from 0, the last one is open to appends, and no string spans two.
///
/// Costs count *steps* on the list, each O(log n) in the worst case. Const members may be called
/// from many threads. After `std::bad_alloc` the tree may only be destroyed.
template <class Char>
class BasicSuffixTree : public BasicPrefixList<Char> {
 public:
  using Letter = LetterOf<Char>;
  using View = std::basic_string_view<Char>;
  using String = std::basic_string<Char>;

  struct Follower {
    Letter letter;
    Rank count;

    friend bool operator==(const Follower&, const Follower&) = default;
  };

  // Growing. Both throw `Error`, and change nothing, past 2^32 - 1 letters and documents together.

  /// Appends to the open document, one step per letter.
  void append(View letters);
  /// Ends the open document and opens an empty one. O(1) steps.
  void start_document();

  // The text.

  [[nodiscard]] std::uint32_t documents() const { return static_cast<Rank>(starts_.size()); }
  [[nodiscard]] Position text_size() const { return static_cast<Position>(text_.size()); }
  /// The position of a document's first letter.
  [[nodiscard]] Position start_of(std::uint32_t document) const { return starts_[document]; }
  [[nodiscard]] Position end_of(std::uint32_t document) const {
    return document + 1 < documents() ? starts_[document + 1] : text_size();
  }
  /// The document that has the letter at a position. O(log documents).
  [[nodiscard]] std::uint32_t document_of(Position position) const {
    return last_document([&](std::uint32_t document) { return starts_[document] <= position; });
  }
  [[nodiscard]] String text(Position begin, Position end) const;

  /// Frees the text before a position, for an owner that has it elsewhere. `text`, `label`, `child`
  /// and `longest_repeat` must not be used on it again; growing and searching need no text. A
  /// general tree keeps it.
  virtual void forget_text_before(Position end) { text_.forget_before(end); }

  /// Occurrences, overlapping ones too. Two steps per letter of `pattern`.
  [[nodiscard]] Rank count(View pattern) const { return this->find(pattern).size(); }
  /// Where the non-empty `pattern` starts, in order. O(`kSampleRate`) more steps for each.
  [[nodiscard]] std::vector<Place> locate(View pattern) const;

  /// The length of the longest end of the open document that also occurs elsewhere. O(1).
  [[nodiscard]] Depth longest_repeated_suffix() const { return summary_.repeated_suffix; }
  /// One of the longest strings that occur twice. O(its length).
  [[nodiscard]] String longest_repeat() const;
  /// O(1).
  [[nodiscard]] const TreeFigures& figures() const { return summary_.figures; }

  // Nodes. O(1) steps unless stated.

  [[nodiscard]] Node root() const { return {{0, this->size()}, 0}; }
  [[nodiscard]] static Node leaf(Rank entry) { return {{entry, entry + 1}, Node::kLeaf}; }
  /// The whole of the open document. Its parent is the longest repeated suffix.
  [[nodiscard]] Node open_leaf() const { return leaf(open_entry()); }
  /// The highest node whose label ends with `pattern`. Two steps per letter.
  [[nodiscard]] std::optional<Node> locus(View pattern) const;
  [[nodiscard]] std::optional<Node> parent(Node node) const;
  /// In the order of their leaves: whole documents first, then by letter. O(1) steps for each.
  [[nodiscard]] std::vector<Node> children(Node node) const;
  /// The child whose label has `letter` just before the label of `node`.
  /// O(`kSampleRate` log(leaves below)) steps.
  [[nodiscard]] std::optional<Node> child(Node node, Letter letter) const;
  [[nodiscard]] Node lowest_common_ancestor(Node first, Node second) const;
  /// The highest ancestor of `node`, itself included, that is at least `depth` deep.
  /// O(`kSampleRate`) steps for a leaf.
  [[nodiscard]] std::optional<Node> ancestor_at(Node node, Depth depth) const;
  /// The node whose label lacks the last letter. An empty prefix links to the root.
  [[nodiscard]] std::optional<Node> suffix_link(Node node) const;
  /// The highest node that holds the leaves of `node` that `letter` follows, with it appended.
  [[nodiscard]] std::optional<Node> weiner_link(Node node, Letter letter) const;

  /// What comes after the label of `node` in the text, in the order of the letters. O(leaves
  /// below).
  [[nodiscard]] std::vector<Follower> followers(Node node) const;

  /// The length of the label. A document's start adds nothing to it, so a leaf may be as deep as
  /// its parent. O(`kSampleRate`) steps for a leaf.
  [[nodiscard]] Depth depth(Node node) const;
  /// What the prefixes below `node` all end with. O(`kSampleRate`) steps, and its length.
  [[nodiscard]] String label(Node node) const;
  /// The document and length of the prefix at `entry`. O(`kSampleRate`) steps.
  [[nodiscard]] Place place(Rank entry) const;

  /// The node after `node` in a preorder walk of the subtree of `top`. It needs no stack:
  /// `for (std::optional<Node> at = top; at; at = tree.next_in_preorder(*at, top))`.
  [[nodiscard]] std::optional<Node> next_in_preorder(Node node, Node top) const;

  // The list.

  /// The entries of a non-empty interval, with what follows each. Whole documents are blanks. An
  /// entry has a sample if it is a blank or its position is a multiple of `kSampleRate`.
  [[nodiscard]] virtual BasicSlice<Letter> read(Interval entries) const = 0;

  /// What two entries have in common, for `first < last`. One step.
  [[nodiscard]] virtual Depth common_depth(Rank first, Rank last) const = 0;
  /// The farthest entry on `side` that shares at least `depth`, which is not 0, with `entry`.
  [[nodiscard]] virtual Rank reach(Rank entry, Side side, Depth depth) const = 0;

  /// Bytes held, the text included. O(1).
  [[nodiscard]] virtual std::size_t memory() const = 0;
  /// Whether the list's invariants hold. O(size) steps.
  [[nodiscard]] virtual bool is_consistent() const = 0;

 protected:
  /// What is known of the whole text, and is kept up with each leaf.
  struct Summary {
    TreeFigures figures;
    Depth repeated_suffix = 0;
    Position longest_repeat_end = 0;
  };

  BasicSuffixTree() { starts_.push_back(0); }
  BasicSuffixTree(View text, std::span<const Position> starts, const Summary& summary);

  /// Takes note of a leaf for the prefix that ends at `end`, below a node of this depth.
  void record(Position end, Depth depth, bool node_is_new) {
    TreeFigures& figures = summary_.figures;
    ++figures.leaves;
    figures.inner_nodes += node_is_new ? 1U : 0U;
    figures.distinct_substrings += end - open_start_ - depth;
    summary_.repeated_suffix = depth;
    if (depth > figures.longest_repeat) {
      figures.longest_repeat = depth;
      summary_.longest_repeat_end = end;
    }
  }

  [[nodiscard]] Letter letter_at(Position position) const {
    return static_cast<Letter>(text_[position]);
  }
  [[nodiscard]] std::size_t text_memory() const { return text_.memory() + starts_.memory(); }

  /// The last document for which `holds`, which is so for the first, and for none after one that
  /// fails.
  template <class Holds>
  [[nodiscard]] std::uint32_t last_document(Holds holds) const {
    std::uint32_t low = 0;
    for (std::uint32_t high = documents(); high - low > 1;) {
      const std::uint32_t middle = low + (high - low) / 2;
      (holds(middle) ? low : high) = middle;
    }
    return low;
  }

 private:
  /// Adds an entry for each of `letters`, which the text has from `position` on, and records it.
  virtual void grow(Position position, std::span<const Letter> letters) = 0;
  /// The same for the document that has just been opened. Empty prefixes come first, in order.
  virtual void add_empty_prefix() = 0;
  [[nodiscard]] virtual Rank open_entry() const = 0;
  /// The inverse of `next`, for a prefix that is not empty.
  [[nodiscard]] virtual Rank previous(Rank entry) const = 0;

  void check_room(std::size_t entries) const;
  [[nodiscard]] Node node_of(Interval leaves) const;
  [[nodiscard]] Node node_around(Rank entry, Depth depth) const;
  [[noreturn]] void report_damage() const override;

  BlockVector<Char> text_;
  BlockVector<Position> starts_;
  Position open_start_ = 0;
  Summary summary_;
};

extern template class BasicSuffixTree<char>;
extern template class BasicSuffixTree<char32_t>;
using ByteTree = BasicSuffixTree<char>;

}  // namespace sufx
