// The online suffix tree (Kopelowitz, section 2), over bytes and many documents.
//
// The paper grows its text at the front. We read forwards, so this is the suffix tree of the
// reversed documents: a leaf is a prefix, and going down the tree lengthens a string at its front.
// All strings that go in or come out are in reading order.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ds/memory/block_vector.h"
#include "ds/packed/polp.h"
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
  friend class SuffixTree;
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

/// The tree is whole after every call: every suffix is a leaf, and all depths are exact. Documents
/// are numbered from 0, the last one is open to appends, and no string spans two.
///
/// Costs count *steps* on the list, each O(log n) in the worst case. Const members may be called
/// from many threads. After `std::bad_alloc` the tree may only be destroyed.
class SuffixTree final : public PrefixList {
 public:
  /// Makes a tree of one empty document.
  explicit SuffixTree(const PackedOptions& options = {});

  /// Makes the tree that gave `entries` through `read`, over its documents laid end to end in
  /// `text`. Faster than appending them, and linear. Throws `Error` if the two disagree.
  [[nodiscard]] static SuffixTree reload(Slice entries, std::string_view text,
                                         const PackedOptions& options = {});

  SuffixTree(SuffixTree&& other) noexcept;
  SuffixTree& operator=(SuffixTree&& other) noexcept;
  ~SuffixTree() override;

  // Growing. Both throw `Error`, and change nothing, past 2^32 - 1 bytes and documents together.

  /// Appends to the open document, one step per byte. Longer strings are faster per byte, since
  /// the tree looks ahead in them.
  void append(std::string_view bytes);
  /// Ends the open document and opens an empty one. O(1) steps.
  void start_document();

  // The text.

  [[nodiscard]] std::uint32_t documents() const { return static_cast<Rank>(starts_.size()); }
  [[nodiscard]] Position text_size() const { return static_cast<Position>(text_.size()); }
  /// The position of a document's first byte.
  [[nodiscard]] Position start_of(std::uint32_t document) const { return starts_[document]; }
  /// The document that has the byte at a position. O(log documents).
  [[nodiscard]] std::uint32_t document_of(Position byte) const;
  [[nodiscard]] std::string text(Position begin, Position end) const;

  /// Occurrences, overlapping ones too. Two steps per byte of `pattern`.
  [[nodiscard]] Rank count(std::string_view pattern) const { return find(pattern).size(); }
  /// Where the non-empty `pattern` starts, in order. O(`kSampleRate`) more steps for each.
  [[nodiscard]] std::vector<Place> locate(std::string_view pattern) const;

  /// The length of the longest end of the open document that also occurs elsewhere. O(1).
  [[nodiscard]] Depth longest_repeated_suffix() const { return repeated_suffix_; }
  /// One of the longest strings that occur twice. O(its length).
  [[nodiscard]] std::string longest_repeat() const;
  /// O(1).
  [[nodiscard]] const TreeFigures& figures() const { return figures_; }

  // Nodes. O(1) steps unless stated.

  [[nodiscard]] Node root() const { return {{0, size()}, 0}; }
  [[nodiscard]] static Node leaf(Rank entry) { return {{entry, entry + 1}, Node::kLeaf}; }
  /// The highest node whose label ends with `pattern`. Two steps per byte.
  [[nodiscard]] std::optional<Node> locus(std::string_view pattern) const;
  [[nodiscard]] std::optional<Node> parent(Node node) const;
  /// In the order of their leaves: whole documents first, then by symbol. O(1) steps for each.
  [[nodiscard]] std::vector<Node> children(Node node) const;
  /// The child whose label has `symbol` just before the label of `node`.
  /// O(`kSampleRate` log(leaves below)) steps.
  [[nodiscard]] std::optional<Node> child(Node node, Symbol symbol) const;
  [[nodiscard]] Node lowest_common_ancestor(Node first, Node second) const;
  /// The highest ancestor of `node`, itself included, that is at least `depth` deep.
  /// O(`kSampleRate`) steps for a leaf.
  [[nodiscard]] std::optional<Node> ancestor_at(Node node, Depth depth) const;
  /// The node whose label lacks the last byte. An empty prefix links to the root.
  [[nodiscard]] std::optional<Node> suffix_link(Node node) const;
  /// The highest node that holds the leaves of `node` that `symbol` follows, with it appended.
  [[nodiscard]] std::optional<Node> weiner_link(Node node, Symbol symbol) const;

  /// The length of the label. A document's start adds nothing to it, so a leaf may be as deep as
  /// its parent. O(`kSampleRate`) steps for a leaf.
  [[nodiscard]] Depth depth(Node node) const;
  /// What the prefixes below `node` all end with. O(`kSampleRate`) steps, and its length.
  [[nodiscard]] std::string label(Node node) const;
  /// The document and length of the prefix at `entry`. O(`kSampleRate`) steps.
  [[nodiscard]] Place place(Rank entry) const;

  /// The node after `node` in a preorder walk of the subtree of `top`. It needs no stack:
  /// `for (std::optional<Node> at = top; at; at = tree.next_in_preorder(*at, top))`.
  [[nodiscard]] std::optional<Node> next_in_preorder(Node node, Node top) const;

  // The list.

  [[nodiscard]] Rank size() const override { return list_.size(); }
  [[nodiscard]] Rank extend(Rank boundary, Symbol symbol) const override;
  [[nodiscard]] std::optional<Position> sampled_position(Rank entry) const override;
  [[nodiscard]] Rank next(Rank entry) const override;
  /// The entries of a non-empty interval, with what follows each. Whole documents are blanks.
  [[nodiscard]] Slice read(Interval entries) const;

  /// Bytes held, the text included. O(1).
  [[nodiscard]] std::size_t memory() const;
  /// Whether the list's invariants hold. O(size).
  [[nodiscard]] bool is_consistent() const { return list_.is_consistent(); }

 private:
  /// An entry that is about to be inserted.
  struct Pending {
    Rank rank;
    Link link;
    Position position;
  };

  explicit SuffixTree(PackedPolp list);

  void check_room(std::size_t entries) const;
  [[nodiscard]] Pending follow(Position position, Symbol symbol, const Membership& member) const;
  Membership insert(const Pending& entry, std::optional<Symbol> follower);
  void append_block(Pending& entry, std::span<const Symbol> symbols);

  [[nodiscard]] Node node_of(Interval leaves) const;
  [[nodiscard]] Node node_around(Rank entry, Depth depth) const;
  [[nodiscard]] Rank previous(Rank entry) const;

  [[noreturn]] void report_damage() const override;

  PackedPolp list_;
  BlockVector<char> text_;
  BlockVector<Position> starts_;
  Rank open_entry_ = 0;  // The whole of the open document.
  Position open_start_ = 0;
  Depth repeated_suffix_ = 0;
  Position longest_repeat_end_ = 0;
  TreeFigures figures_;
  std::unique_ptr<LookAhead> look_ahead_;  // Made when first it pays.
};

}  // namespace sufx
