// An append-only array that grows without copying.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

#include "ds/memory/mapping.h"

namespace sufx {

/// Elements live in blocks of doubling size that are left uninitialized, so an append costs only
/// what it writes, and references stay valid for the vector's life.
template <class T>
class BlockVector {
  static_assert(std::is_trivial_v<T>);

 public:
  [[nodiscard]] std::size_t size() const { return size_; }

  /// O(1).
  [[nodiscard]] const T& operator[](std::size_t index) const { return *address_of(index); }
  [[nodiscard]] T& operator[](std::size_t index) { return *address_of(index); }

  /// The elements from `index` that are contiguous in memory, at most `limit` of them. O(1).
  [[nodiscard]] std::span<const T> run(std::size_t index, std::size_t limit) const {
    return {address_of(index),
            std::min({limit, size_ - index, start_of(block_of(index) + 1) - index})};
  }

  /// O(`values.size()`).
  void append(std::span<const T> values) {
    while (!values.empty()) {
      const std::size_t block = block_of(size_);
      if (size_ == start_of(block)) add_block(block);
      const std::size_t taken = std::min(values.size(), start_of(block + 1) - size_);
      std::copy_n(values.data(), taken, address_of(std::exchange(size_, size_ + taken)));
      values = values.subspan(taken);
    }
  }

  void push_back(const T& value) {
    if (const std::size_t block = block_of(size_); size_ == start_of(block)) add_block(block);
    *address_of(size_++) = value;
  }

  /// Frees the elements before `end`, in whole huge pages. Those elements must not be read again.
  /// O(1) for each page.
  void forget_before(std::size_t end) {
    constexpr std::size_t kPage = Mapping::kHugePage / sizeof(T);
    static_assert(std::has_single_bit(sizeof(T)));
    const std::size_t first = start_of(block_of(kPage));  // The start of the first mapped block.
    for (; first + forgotten_ + kPage <= end; forgotten_ += kPage) {
      Mapping::discard_huge_page(address_of(first + forgotten_));
    }
  }

  /// Returns the bytes written and not freed. The rest of the last block is address space only.
  [[nodiscard]] std::size_t memory() const { return (size_ - forgotten_) * sizeof(T); }

 private:
  static constexpr std::size_t kFirstBits = 10;
  static constexpr std::size_t kFirst = 1 << kFirstBits;

  static std::size_t block_of(std::size_t index) {
    return (63U ^ static_cast<unsigned>(__builtin_clzll(index + kFirst))) - kFirstBits;
  }
  static std::size_t start_of(std::size_t block) { return (kFirst << block) - kFirst; }

  [[nodiscard]] T* address_of(std::size_t index) const {
    assert(index < size_);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not lie before its array.
    return reinterpret_cast<T*>(origins_[block_of(index)] + index * sizeof(T));
  }

  void add_block(std::size_t block) {
    const std::size_t size = kFirst << block;
    T* const first = size * sizeof(T) < Mapping::kHugePage
                         ? small_.emplace_front(std::make_unique_for_overwrite<T[]>(size)).get()
                         : large_.emplace_front(size).data();
    origins_[block] = reinterpret_cast<std::uintptr_t>(first) - start_of(block) * sizeof(T);
  }

  // For each block, where element 0 would be if the block reached back so far.
  std::array<std::uintptr_t, 40> origins_{};
  std::forward_list<std::unique_ptr<T[]>> small_;
  std::forward_list<MappedArray<T>> large_;
  std::size_t size_ = 0;
  std::size_t forgotten_ = 0;
};

}  // namespace sufx
