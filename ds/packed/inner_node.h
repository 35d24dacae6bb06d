// The inner nodes of the packed POLP: counts and the least LCP for each child.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <span>

#include "ds/memory/arena.h"
#include "ds/packed/chunk.h"
#include "ds/packed/counts.h"

namespace sufx {

/// `Sizes` counts the entries under each child. Each symbol that occurs under the inner node has a
/// row of `Members` that counts its own.
///
/// The rows lie right behind the inner node, so that a step down touches few pages of memory. An
/// inner node that has no room for another row has to move.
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
  /// The level says what `Node` is.
  template <class Node>
  [[nodiscard]] Node& child(unsigned index) const {
    return *static_cast<Node*>(children_[index]);
  }
  void set_child(unsigned index, void* node) { children_[index] = node; }
  [[nodiscard]] Lcp min_lcp(unsigned child) const { return min_lcps_[child]; }

  [[nodiscard]] const Sizes& sizes() const { return sizes_; }
  /// All zeros if there is no member.
  [[nodiscard]] const Members& members(Symbol symbol) const { return rows()[row_of_[symbol]]; }

  [[nodiscard]] bool has_row(Symbol symbol) const {
    return row_of_[symbol] != 0 || rows_ == kSymbols;
  }
  /// Adds the missing row of `symbol`. Returns where the inner node is now.
  [[nodiscard]] InnerNode* add_row(Symbol symbol, Arena& arena);

  void add_entry(const auto& simd, unsigned child) { sizes_.add_one(simd, child); }
  /// Returns how many members the children before `child` have.
  Rank add_member(const auto& simd, unsigned child, Symbol symbol) {
    assert(has_row(symbol));
    Members& row = rows()[row_of_[symbol]];
    const Rank before = row.before(simd, child);
    row.add_one(simd, child);
    return before;
  }

  // These take O(symbols).

  /// Records that `child` was split into `left` and `right`.
  void divide(unsigned child, const Child& left, void* right, Lcp right_min_lcp);
  /// Ends this inner node, and returns two with half of its children each.
  [[nodiscard]] std::array<InnerNode*, 2> split(Arena& arena);
  [[nodiscard]] Summary summary() const;
  [[nodiscard]] Lcp min_lcp() const;

  /// These start loading what finding a child reads, and its address. They read nothing, so the
  /// inner node may have moved.
  template <Cache kCache>
  void prefetch_search(Symbol symbol) const {
    prefetch<kCache>(&sizes_, sizeof sizes_);
    prefetch<kCache>(&row_of_[symbol]);
  }
  template <Cache kCache>
  void prefetch_child(unsigned child) const {
    prefetch<kCache>(&children_[child]);
  }

 private:
  InnerNode() = default;

  [[nodiscard]] static std::size_t bytes_for(unsigned rows);
  /// Makes an inner node without children, with a row for each symbol that has `members`.
  [[nodiscard]] static InnerNode* create(const SymbolCounts& members, Arena& arena);

  [[nodiscard]] Members* rows() { return reinterpret_cast<Members*>(this + 1); }
  [[nodiscard]] const Members* rows() const { return reinterpret_cast<const Members*>(this + 1); }
  void name_row(Symbol symbol);

  Sizes sizes_;
  std::array<void*, kCapacity> children_{};
  unsigned count_ = 0;
  unsigned rows_ = 0;  // That symbols have.
  std::array<Lcp, kCapacity + 1> min_lcps_{};
  /// Row 0 stays empty for the symbols that have none, until the last of them takes it.
  std::array<std::uint8_t, kSymbols> row_of_{};
};

/// Level 1, which holds chunks. Nearly all forks are there, so it is made to take few cache lines.
using BottomNode = InnerNode<RunningCounts<NarrowRow>, ByteCounts>;
static_assert(Chunk::kCapacity <= UINT8_MAX &&
              BottomNode::kCapacity * Chunk::kCapacity <= UINT16_MAX);
/// Level 2 holds bottom nodes, and higher levels hold upper nodes.
using UpperNode = InnerNode<RunningCounts<WideRow>, RunningCounts<WideRow>>;

}  // namespace sufx
