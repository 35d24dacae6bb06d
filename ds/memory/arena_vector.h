// A short array that grows in an arena.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include "ds/memory/arena.h"

namespace sufx {

/// A trivially copyable handle to memory that the arena owns. `ArenaVector<T>{}` is empty. Changes
/// take O(size).
template <class T>
class ArenaVector {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] std::span<T> span() const { return {values_, size_}; }
  [[nodiscard]] T& operator[](std::size_t index) const { return span()[index]; }
  [[nodiscard]] T& back() const { return span().back(); }

  void insert(std::size_t index, const T& value, Arena& arena) {
    if ((size_ + 1) * sizeof(T) > bytes_) assign(span(), size_ + size_ / 4 + 1, arena);
    std::copy_backward(values_ + index, values_ + size_, values_ + size_ + 1);
    values_[index] = value;
    ++size_;
  }

  void pop_back() { --size_; }

  /// Moves the values from `index` on into a new vector. Requires `0 < index <= size()`.
  [[nodiscard]] ArenaVector split(std::size_t index, Arena& arena) {
    ArenaVector rest{};
    if (index < size_) rest.assign(span().subspan(index), size_ - index, arena);
    assign(span().first(index), index, arena);
    return rest;
  }

 private:
  void assign(std::span<const T> values, std::size_t capacity, Arena& arena) {
    const std::size_t bytes = Arena::rounded(capacity * sizeof(T));
    T* const fresh = static_cast<T*>(arena.allocate(bytes));
    std::ranges::copy(values, fresh);
    if (bytes_ > 0) arena.release(values_, bytes_);
    values_ = fresh;
    size_ = static_cast<std::uint32_t>(values.size());
    bytes_ = static_cast<std::uint32_t>(bytes);
  }

  T* values_;
  std::uint32_t size_;
  std::uint32_t bytes_;
};

}  // namespace sufx
