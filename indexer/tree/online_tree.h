// The online suffix tree over many documents: all but its list. sufx/suffix_tree.h describes it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ds/memory/block_vector.h"
#include "indexer/tree/fm_index.h"
#include "sufx/tree_types.h"

namespace sufx {

/// The interface of `PackedTree` and `GeneralTree`, which keep the list in different ways.
///
/// Members that `BasicSuffixTree` has too mean and cost the same, but do not check their arguments.
template <class Char>
class OnlineTree : public BasicFmIndex<Char> {
 public:
  using Letter = LetterOf<Char>;
  using View = std::basic_string_view<Char>;
  using String = std::basic_string<Char>;

  struct Follower {
    Letter letter;
    Rank count;

    friend bool operator==(const Follower&, const Follower&) = default;
  };

  // Growing. Both throw `std::length_error`, and change nothing, past 2^32 - 1 letters and
  // documents together.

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

  [[nodiscard]] Rank count(View pattern) const { return this->find(pattern).size(); }
  [[nodiscard]] std::vector<Place> locate(View pattern) const;

  [[nodiscard]] Depth longest_repeated_suffix() const { return summary_.repeated_suffix; }
  [[nodiscard]] String longest_repeat() const;
  [[nodiscard]] const TreeFigures& figures() const { return summary_.figures; }

  // Nodes.

  [[nodiscard]] Node root() const { return {{0, this->size()}, 0}; }
  [[nodiscard]] static Node leaf(Rank entry) { return {{entry, entry + 1}, Node::kLeaf}; }
  [[nodiscard]] Node open_leaf() const { return leaf(open_entry()); }
  [[nodiscard]] std::optional<Node> locus(View pattern) const;
  [[nodiscard]] std::optional<Node> parent(Node node) const;
  [[nodiscard]] std::vector<Node> children(Node node) const;
  [[nodiscard]] std::optional<Node> child(Node node, Letter letter) const;
  [[nodiscard]] Node lowest_common_ancestor(Node first, Node second) const;
  [[nodiscard]] std::optional<Node> ancestor_at(Node node, Depth depth) const;
  [[nodiscard]] std::optional<Node> suffix_link(Node node) const;
  [[nodiscard]] std::optional<Node> weiner_link(Node node, Letter letter) const;

  [[nodiscard]] std::vector<Follower> followers(Node node) const;

  [[nodiscard]] Depth depth(Node node) const;
  [[nodiscard]] String label(Node node) const;
  /// The document and length of the prefix at `entry`.
  [[nodiscard]] Place place(Rank entry) const;

  [[nodiscard]] std::optional<Node> next_in_preorder(Node node, Node top) const;

  // The list.

  /// The entries of a non-empty interval, with what follows each. Whole documents are terminators.
  /// An entry has a sample if it is a terminator or its position is a multiple of `kSampleRate`.
  [[nodiscard]] virtual BasicSlice<Letter> read(Interval entries) const = 0;

  /// What two entries have in common, for `first < last`. One step.
  [[nodiscard]] virtual Depth lcp_between(Rank first, Rank last) const = 0;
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

  OnlineTree() { starts_.push_back(0); }
  OnlineTree(View text, std::span<const Position> starts, const Summary& summary);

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
  /// The inverse of `lf`, for a prefix that is not empty.
  [[nodiscard]] virtual Rank inverse_lf(Rank entry) const = 0;

  void check_room(std::size_t entries) const;
  [[nodiscard]] Node node_of(Interval leaves) const;
  [[nodiscard]] Node node_around(Rank entry, Depth depth) const;
  [[noreturn]] void report_damage() const override;

  BlockVector<Char> text_;
  BlockVector<Position> starts_;
  Position open_start_ = 0;
  Summary summary_;
};

extern template class OnlineTree<char>;
extern template class OnlineTree<char32_t>;
using ByteTree = OnlineTree<char>;

}  // namespace sufx
