// The 32-bit values that only a few entries of a chunk have: samples and long LCPs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "ds/memory/arena.h"
#include "ds/memory/prefetch.h"

namespace sufx {

/// A short array in an arena. The capacity is derived from the size, so it fits a chunk's header.
class [[gnu::packed]] SideList {
 public:
  [[nodiscard]] std::span<const std::uint32_t> values() const { return {values_, size_}; }

  void insert(unsigned index, std::uint32_t value, Arena& arena) {
    if (size_ == capacity_for(size_)) reallocate(values(), size_ + 1U, arena);
    std::copy_backward(values_ + index, values_ + size_, values_ + size_ + 1);
    values_[index] = value;
    ++size_;
  }

  void prefetch_values() const {
    prefetch(values_, size_ * sizeof *values_);
    prefetch(values_ + size_);
  }

  /// Replaces the contents. `values` may alias the old contents.
  void assign(std::span<const std::uint32_t> values, Arena& arena) {
    reallocate(values, values.size(), arena);
    size_ = static_cast<std::uint16_t>(values.size());
  }

 private:
  static std::size_t capacity_for(std::size_t size) {
    const std::size_t step = size <= 16 ? 4 : 16;
    return (size + step - 1) & -step;
  }

  [[gnu::noinline]] void reallocate(std::span<const std::uint32_t> kept, std::size_t room,
                                    Arena& arena) {
    std::uint32_t* fresh = nullptr;
    if (room > 0) {
      fresh = static_cast<std::uint32_t*>(arena.allocate(capacity_for(room) * sizeof *fresh));
      std::ranges::copy(kept, fresh);
    }
    if (size_ > 0) arena.release(values_, capacity_for(size_) * sizeof *values_);
    values_ = fresh;
  }

  std::uint32_t* values_ = nullptr;
  std::uint16_t size_ = 0;
};

}  // namespace sufx
