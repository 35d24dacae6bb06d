// The inner nodes of the packed POLP, which hold counts and the minimum LCP for each child.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <span>

#include "ds/memory/arena.h"
#include "ds/packed/chunk.h"
#include "ds/packed/counts.h"

namespace sufx {

/// `Sizes` counts the entries under each child. Each symbol that occurs under the node has a row of
/// type `Members`, which counts that symbol's occurrences under each child.
///
/// The rows directly follow the node in memory, so that a descent touches few pages. A node that
/// has no room for another row is reallocated.
template <class Sizes, class Members>
class alignas(kCacheLine) InnerNode {
 public:
  static constexpr unsigned kCapacity = Sizes::kCapacity;
  static_assert(kCapacity == Members::kCapacity);

  struct Child {
    void* node;
    Summary summary;
  };

  /// Makes an inner node of at most `kCapacity` children.
  [[nodiscard]] static InnerNode* create(std::span<const Child> children, Arena& arena);

  [[nodiscard]] unsigned children() const { return count_; }
  /// The caller knows the child's type, `Node`, from the level.
  template <class Node>
  [[nodiscard]] Node& child(unsigned index) const {
    return *static_cast<Node*>(children_[index]);
  }
  void set_child(unsigned index, void* node) { children_[index] = node; }
  [[nodiscard]] Lcp min_lcp(unsigned child) const { return min_lcps_[child]; }

  [[nodiscard]] const Sizes& sizes() const { return sizes_; }
  /// Returns the per-child counts of `symbol`, which are all zero if it does not occur.
  [[nodiscard]] const Members& members(Symbol symbol) const { return rows()[row_of_[symbol]]; }

  [[nodiscard]] bool has_row(Symbol symbol) const {
    return row_of_[symbol] != 0 || rows_ == kSymbols;
  }
  /// Adds the missing row of `symbol`. Returns the node's address, which may have changed.
  [[nodiscard]] InnerNode* add_row(Symbol symbol, Arena& arena);

  void add_entry(const auto& simd, unsigned child) { sizes_.add_one(simd, child); }
  /// Counts one more `symbol` under `child`, and returns its count under the earlier children.
  Rank add_member(const auto& simd, unsigned child, Symbol symbol) {
    assert(has_row(symbol));
    Members& row = rows()[row_of_[symbol]];
    const Rank before = row.before(simd, child);
    row.add_one(simd, child);
    return before;
  }

  // The following take O(alphabet size).

  /// Records that `child` was split into `left` and `right`.
  void divide(unsigned child, const Child& left, void* right, Lcp right_min_lcp);
  /// Frees this node, and returns two new nodes with half of its children each.
  [[nodiscard]] std::array<InnerNode*, 2> split(Arena& arena);
  [[nodiscard]] Summary summary() const;
  [[nodiscard]] Lcp min_lcp() const;

  /// These prefetch the data for finding a child, and the child's pointer. They dereference
  /// nothing, so they are safe on a node that has moved.
  template <Cache kCache>
  void prefetch_search(Symbol symbol) const {
    prefetch<kCache>(&sizes_, sizeof sizes_);
    prefetch<kCache>(&row_of_[symbol]);
  }
  template <Cache kCache>
  void prefetch_child(unsigned child) const {
    prefetch<kCache>(&children_[child]);
  }
  /// Prefetches what a search needs first when it leaves `child`.
  void prefetch_min_lcp(unsigned child) const {
    prefetch<Cache::kOuter>(&count_);
    prefetch<Cache::kOuter>(&min_lcps_[child]);
  }

 private:
  InnerNode() = default;

  [[nodiscard]] static std::size_t bytes_for(unsigned rows);
  /// Makes a childless node with a row for each symbol whose count in `members` is not 0.
  [[nodiscard]] static InnerNode* create(const SymbolCounts& members, Arena& arena);

  [[nodiscard]] Members* rows() { return reinterpret_cast<Members*>(this + 1); }
  [[nodiscard]] const Members* rows() const { return reinterpret_cast<const Members*>(this + 1); }
  void assign_row(Symbol symbol);

  Sizes sizes_;
  std::array<void*, kCapacity> children_{};
  unsigned count_ = 0;
  unsigned rows_ = 0;  // The number of rows assigned to symbols.
  std::array<Lcp, kCapacity + 1> min_lcps_{};
  /// Symbols without a row map to row 0, which is all zeros until the 256th symbol takes it.
  std::array<std::uint8_t, kSymbols> row_of_{};
};

/// Level 1, whose children are chunks. Nearly all inner nodes are here, so the layout is compact.
using BottomNode = InnerNode<RunningCounts<NarrowRow>, ByteCounts>;
static_assert(Chunk::kCapacity <= UINT8_MAX &&
              BottomNode::kCapacity * Chunk::kCapacity <= UINT16_MAX);
/// Level 2 holds bottom nodes, and higher levels hold upper nodes.
using UpperNode = InnerNode<RunningCounts<WideRow>, RunningCounts<WideRow>>;

}  // namespace sufx
