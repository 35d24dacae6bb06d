// An inner node of the packed POLP: running counts and the least depth for each child.
#pragma once

#include <array>
#include <cstdint>

#include "ds/memory/arena.h"
#include "ds/packed/chunk.h"
#include "ds/simd/scalar_kernels.h"

namespace sufx {

/// Element `k` of a row counts what lies under the children before `k`; elements past the last
/// child repeat the total. One row counts entries, and each symbol that occurs under the branch
/// has a row that counts its members.
///
/// Level 1 holds chunks. Nearly all branches are there, and their counts fit `Narrow`, which
/// makes a row one cache line. Higher levels hold branches and count in `Wide`.
class alignas(kCacheLine) Branch {
 public:
  using Narrow = std::uint16_t;
  using Wide = std::uint32_t;
  static constexpr unsigned kCapacity = kRowSize - 1;
  static_assert(kCapacity * Chunk::kCapacity <= UINT16_MAX);

  [[nodiscard]] static Branch& create(unsigned level, Arena& arena);

  [[nodiscard]] unsigned level() const { return level_; }
  [[nodiscard]] unsigned children() const { return count_; }
  [[nodiscard]] Branch& branch(unsigned child) const {
    return *static_cast<Branch*>(children_[child]);
  }
  [[nodiscard]] Chunk& chunk(unsigned child) const {
    return *static_cast<Chunk*>(children_[child]);
  }
  [[nodiscard]] Depth least_depth(unsigned child) const { return least_depths_[child]; }

  /// Entries, and members of `symbol`, under the children before `child`.
  [[nodiscard]] Rank entries_before(unsigned child) const { return at(sizes_.data(), child); }
  [[nodiscard]] Rank members_before(unsigned child, Symbol symbol) const {
    return rows_[symbol] != nullptr ? at(rows_[symbol], child) : 0;
  }

  // The rows themselves, for inner loops that know the level. `Count` must be its count type.
  template <class Count>
  [[nodiscard]] Count* sizes() {
    return reinterpret_cast<Count*>(sizes_.data());
  }
  template <class Count>
  [[nodiscard]] const Count* sizes() const {
    return reinterpret_cast<const Count*>(sizes_.data());
  }
  /// The row of `symbol`, or a shared one of zeros.
  template <class Count>
  [[nodiscard]] const Count* row(Symbol symbol) const {
    alignas(kCacheLine) static constexpr std::array<Count, kRowSize> kZeros{};
    return rows_[symbol] != nullptr ? static_cast<const Count*>(rows_[symbol]) : kZeros.data();
  }
  /// The row of `symbol`, which is made if it is missing.
  template <class Count>
  [[nodiscard]] Count* writable_row(Symbol symbol, Arena& arena) {
    if (rows_[symbol] == nullptr) [[unlikely]] {
      rows_[symbol] = arena.create<std::array<Count, kRowSize>>();
    }
    return static_cast<Count*>(rows_[symbol]);
  }

  // These take O(symbols under the branch).

  /// Adds a last child, a chunk or a branch as the level demands.
  void append(void* child, const Summary& summary, Arena& arena);
  /// Records that `child` was split: it keeps `left`, and the rest has moved to `sibling`.
  void divide(unsigned child, const Summary& left, void* sibling, Depth sibling_least_depth);
  /// Moves the upper half of the children to the empty branch `right`.
  void split(Branch& right, Arena& arena);
  [[nodiscard]] Summary summary() const;
  [[nodiscard]] Depth least_depth() const;

  /// Starts loading what finding a child reads, and then what entering it reads.
  template <class Count>
  void prefetch_search(Symbol symbol) const {
    prefetch(sizes_.data(), kRowSize * sizeof(Count));
    prefetch(&rows_[symbol]);
  }
  template <class Count>
  void prefetch_child(unsigned child, Symbol symbol) const {
    prefetch(&children_[child]);
    prefetch(row<Count>(symbol), kRowSize * sizeof(Count));
  }

 private:
  explicit Branch(unsigned level) : level_(level) {}

  [[nodiscard]] Rank at(const void* row, unsigned index) const {
    return level_ == 1 ? static_cast<const Narrow*>(row)[index]
                       : static_cast<const Wide*>(row)[index];
  }

  /// Calls `work` with a value of this level's count type.
  template <class Work>
  void with_count_type(Work work) const {
    level_ == 1 ? work(Narrow{}) : work(Wide{});
  }

  std::array<std::byte, kRowSize * sizeof(Wide)> sizes_{};
  std::array<void*, kCapacity> children_{};
  unsigned level_;
  unsigned count_ = 0;
  std::array<Depth, kRowSize> least_depths_{};
  std::array<void*, kSymbols> rows_{};
};

}  // namespace sufx
