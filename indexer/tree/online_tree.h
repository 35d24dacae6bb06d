// The online suffix tree over many documents, apart from the storage of its BWT and LCP array.
// sufx/suffix_tree.h describes the tree.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ds/memory/block_vector.h"
#include "ds/memory/prefetch.h"
#include "indexer/tree/fm_index.h"
#include "sufx/tree_types.h"

namespace sufx {

/// The base of `PackedTree` and `GeneralTree`, which store the BWT and LCP array differently.
///
/// Members shared with `BasicSuffixTree` have the same meaning and cost, but check no arguments.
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

  // Growing. These functions throw `std::length_error`, and change nothing, if letters and
  // documents together would exceed 2^32 - 1.

  /// Appends to the open document, one step per letter.
  void append(View letters);
  /// Ends the open document and opens an empty one. O(1) steps.
  void start_document();

  /// The most letters that the tree looks ahead over.
  static constexpr std::size_t kBlock = 3217;
  /// Appends up to `kBlock` letters, and starts a document at each of the ascending offsets
  /// `starts`. Short documents go in faster so than one by one.
  void append_block(View letters, std::span<const Position> starts);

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
    return last_document([&](std::uint32_t document) { return starts_[document] <= position; }, 0,
                         documents());
  }
  [[nodiscard]] String text(Position begin, Position end) const;

  /// Frees the text before `end`, for an owner that stores it elsewhere. `text`, `label`, `child`
  /// and `longest_repeat` must not read that text again; growing and searching need no text.
  /// `GeneralTree` frees nothing.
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

  /// Of more than `sample` leaves, only that many count, which are evenly spaced.
  [[nodiscard]] std::vector<Follower> followers(Node node, Rank sample = UINT32_MAX) const;

  [[nodiscard]] Depth depth(Node node) const;
  [[nodiscard]] String label(Node node) const;
  /// The document and length of the prefix at `entry`.
  [[nodiscard]] Place place(Rank entry) const;

  [[nodiscard]] std::optional<Node> next_in_preorder(Node node, Node top) const;

  // The BWT and LCP array.

  /// Returns the BWT over a non-empty interval. The entry of a whole document is a terminator. An
  /// entry has a sample if it is a terminator or its position is a multiple of `kSampleRate`.
  [[nodiscard]] virtual BasicSlice<Letter> read(Interval entries) const = 0;

  /// Returns the LCP of two entries, where `first < last`. One step.
  [[nodiscard]] virtual Depth lcp_between(Rank first, Rank last) const = 0;
  /// Returns the farthest entry on `side` whose LCP with `entry` is at least `depth` (not 0).
  [[nodiscard]] virtual Rank reach(Rank entry, Side side, Depth depth) const = 0;

  /// Bytes held, the text included. O(1).
  [[nodiscard]] virtual std::size_t memory() const = 0;
  /// Whether the invariants of the BWT and LCP array hold. O(size) steps.
  [[nodiscard]] virtual bool is_consistent() const = 0;

 protected:
  /// Statistics of the whole text, which are updated with each new leaf.
  struct Summary {
    TreeFigures figures;
    Depth repeated_suffix = 0;
    Position longest_repeat_end = 0;
  };

  OnlineTree() { starts_.push_back(0); }
  OnlineTree(View text, std::span<const Position> starts, const Summary& summary);

  /// Updates the summary for a new leaf, whose prefix ends at `end` and whose parent has `depth`.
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
  void prefetch_letter(Position position) const { prefetch(&text_[position]); }
  [[nodiscard]] std::size_t text_memory() const { return text_.memory() + starts_.memory(); }

  /// Binary-searches [`low`, `high`) for the last document that satisfies `holds`. The predicate
  /// must be true for the first, and stay false once it is false.
  template <class Holds>
  [[nodiscard]] static std::uint32_t last_document(Holds holds, std::uint32_t low,
                                                   std::uint32_t high) {
    while (high - low > 1) {
      const std::uint32_t middle = low + (high - low) / 2;
      (holds(middle) ? low : high) = middle;
    }
    return low;
  }

 private:
  /// Announces the arguments of `append_block`, before the calls that carry it out.
  virtual void expect(std::span<const Letter> /*letters*/, std::span<const Position> /*starts*/) {}
  /// Adds and records an entry for each of `letters`, which are the text from `position` on.
  virtual void grow(Position position, std::span<const Letter> letters) = 0;
  /// Adds and records the new document's empty prefix. Empty prefixes sort first, by document.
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
