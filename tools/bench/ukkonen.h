// The benchmark's online peer: Ukkonen's suffix tree ("On-line construction of suffix trees",
// Algorithmica 14, 1995), tuned for few cache misses.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "ds/memory/mapping.h"
#include "sufx/suffix_tree.h"

namespace sufx::bench {

/// A node, which for bytes is half a cache line, holds its first four edges with their first bytes,
/// which is all that most nodes have. Further edges go to one hash table. Leaves take no memory. It
/// is told the text in advance, so unlike a real online index it never has to grow its arrays.
template <class Char>
class UkkonenTree {
 public:
  /// `text` has less than 2 GiB and outlives the tree.
  explicit UkkonenTree(std::basic_string_view<Char> text)
      : text_(text), nodes_(text.size() + 1), spilled_(text.size() + text.size() / 8 + 1) {}

  /// Takes in the next byte of the text. Amortized O(1), and O(n) at worst.
  void extend() {
    const Char byte = text_[size_];
    std::uint32_t unlinked = kRoot;  // The node made last, which links to the next one we work at.
    for (; leaves_ <= size_; ++leaves_) {
      const std::uint32_t matched = size_ - leaves_;
      std::uint32_t* const edge = descend(matched);
      if (edge == nullptr || nodes_[active_].depth == matched) {
        link(unlinked, active_);
        if (edge != nullptr) break;
        add_edge(active_, byte, kLeaf | leaves_);
        unlinked = kRoot;
      } else {
        const Char other = text_[start_of(*edge) + matched];
        if (other == byte) break;
        const std::uint32_t fork = ++inner_nodes_;
        nodes_[fork] = {leaves_, matched, kRoot, {*edge, kLeaf | leaves_}, {other, byte}};
        *edge = fork;
        link(unlinked, fork);
        unlinked = fork;
      }
      active_ = nodes_[active_].link;
    }
    ++size_;
    distinct_substrings_ += leaves_;
    longest_repeat_ = std::max(longest_repeat_, size_ - leaves_);
  }

  /// Nodes are not counted.
  [[nodiscard]] TreeFigures figures() const {
    return {.distinct_substrings = distinct_substrings_, .longest_repeat = longest_repeat_};
  }

 private:
  static constexpr std::uint32_t kRoot = 0;  // Never a child, so it also means no edge.
  static constexpr std::uint32_t kLeaf = 1U << 31;

  struct Node {
    std::uint32_t start;
    std::uint32_t depth;
    std::uint32_t link;
    std::array<std::uint32_t, 4> children;
    std::array<Char, 4> bytes;
  };
  static_assert(sizeof(Char) > 1 || sizeof(Node) == 32);

  struct Edge {
    std::uint32_t parent;
    std::uint32_t child;
    Char byte;
  };

  [[nodiscard]] std::uint32_t start_of(std::uint32_t node) const {
    return node >= kLeaf ? node - kLeaf : nodes_[node].start;
  }

  void link(std::uint32_t from, std::uint32_t to) {
    if (from != kRoot) nodes_[from].link = to;
  }

  /// Moves down as far as `matched` bytes of the longest unplaced suffix reach, and returns the
  /// edge that it goes on along, if there is one.
  std::uint32_t* descend(std::uint32_t matched) {
    for (;;) {
      const Node& node = nodes_[active_];
      __builtin_prefetch(&nodes_[node.link]);
      std::uint32_t* const edge = find_edge(active_, text_[leaves_ + node.depth]);
      if (edge == nullptr || node.depth == matched || *edge >= kLeaf ||
          nodes_[*edge].depth > matched) {
        return edge;
      }
      active_ = *edge;
    }
  }

  std::uint32_t* find_edge(std::uint32_t parent, Char byte) {
    Node& node = nodes_[parent];
    for (std::size_t slot = 0; slot < node.children.size(); ++slot) {
      if (node.children[slot] == kRoot) return nullptr;
      if (node.bytes[slot] == byte) return &node.children[slot];
    }
    Edge& edge = spilled_slot(parent, byte);
    return edge.child == kRoot ? nullptr : &edge.child;
  }

  void add_edge(std::uint32_t parent, Char byte, std::uint32_t child) {
    Node& node = nodes_[parent];
    for (std::size_t slot = 0; slot < node.children.size(); ++slot) {
      if (node.children[slot] != kRoot) continue;
      node.children[slot] = child;
      node.bytes[slot] = byte;
      return;
    }
    spilled_slot(parent, byte) = {parent, child, byte};
  }

  /// The slot that has this edge, or the free one where it belongs.
  Edge& spilled_slot(std::uint32_t parent, Char byte) {
    const std::uint64_t key =
        (std::uint64_t{parent} << 8 * sizeof(Char)) + static_cast<std::make_unsigned_t<Char>>(byte);
    std::size_t slot = (key * 0xD6E8FEB86659FD93U >> 32U) * spilled_.size() >> 32U;
    while (spilled_[slot].child != kRoot &&
           (spilled_[slot].parent != parent || spilled_[slot].byte != byte)) {
      slot = slot + 1 == spilled_.size() ? 0 : slot + 1;
    }
    return spilled_[slot];
  }

  std::basic_string_view<Char> text_;
  MappedArray<Node> nodes_;
  MappedArray<Edge> spilled_;
  std::uint32_t inner_nodes_ = 0;
  std::uint32_t size_ = 0;
  std::uint32_t leaves_ = 0;  // Also where the longest suffix starts that has no leaf yet.
  std::uint32_t active_ = kRoot;
  std::uint64_t distinct_substrings_ = 0;
  std::uint32_t longest_repeat_ = 0;
};

}  // namespace sufx::bench
