// An allocator for the many small blocks of one data structure.
#pragma once

#include <array>
#include <cstddef>
#include <forward_list>
#include <new>
#include <type_traits>
#include <unordered_map>

#include "ds/memory/mapping.h"

namespace sufx {

/// Allocates blocks from huge pages, and owns them all until it is destroyed. A block never moves,
/// and every call is O(1): growing maps one more slab and copies nothing. Not thread-safe.
class Arena {
 public:
  static constexpr std::size_t kUnit = 16;

  [[nodiscard]] static constexpr std::size_t rounded(std::size_t bytes) {
    return (bytes + kUnit - 1) / kUnit * kUnit;
  }

  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  /// Returns `bytes` of unspecified content, aligned to the largest power of two that divides
  /// `bytes`, up to a cache line. `bytes` is a multiple of `kUnit`. Throws `std::bad_alloc`.
  [[nodiscard]] void* allocate(std::size_t bytes);

  /// Keeps a block for the next `allocate` of the same size, or unmaps it if it is not in a slab.
  void release(void* block, std::size_t bytes);

  template <class T>
  [[nodiscard]] T* create() {
    static_assert(std::is_trivially_destructible_v<T> && sizeof(T) % kUnit == 0);
    return new (allocate(sizeof(T))) T();
  }

  /// Bytes mapped so far.
  [[nodiscard]] std::size_t memory() const { return mapped_; }

 private:
  // The few larger blocks get their own mappings.
  static constexpr std::size_t kLargestInSlab = 18 << 10;

  struct FreeBlock {
    FreeBlock* next;
  };

  void add_slab();
  [[nodiscard]] void* allocate_large(std::size_t bytes);

  std::forward_list<MappedArray<std::byte>> slabs_;
  std::unordered_map<const void*, Mapping> large_;
  std::size_t used_ = 0;  // Bytes allocated from the newest slab.
  std::size_t mapped_ = 0;
  std::array<FreeBlock*, kLargestInSlab / kUnit + 1> free_{};
};

}  // namespace sufx
