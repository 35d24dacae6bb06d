// A few cache lines of numbers, and the scans over them.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "ds/general/types.h"
#include "ds/memory/prefetch.h"

namespace sufx {

/// The nodes of a group, their LCPs, or one column of an inner node. The owner knows how many are
/// in use. The compiler vectorizes the scans.
struct alignas(kCacheLine) Row : std::array<std::uint32_t, GeneralOptions::kLargestGroup> {
  /// Puts `value` at `index`, of `used` values that leave room for it.
  void insert(std::uint32_t used, std::uint32_t index, std::uint32_t value) {
    std::memmove(data() + index + 1, data() + index, (used - index) * sizeof value);
    (*this)[index] = value;
  }

  /// Returns the index of `value`, which the row must have once.
  [[nodiscard]] std::uint32_t index_of(std::uint32_t value) const {
    constexpr std::uint32_t kLine = kCacheLine / sizeof value;
    for (std::uint32_t begin = 0;; begin += kLine) {
      const std::uint32_t* const line = data() + begin;
      std::uint32_t found = 0;
#pragma GCC unroll 1
      for (std::uint32_t at = 0; at < kLine; ++at) found |= line[at] == value ? at + kLine : 0;
      if (found != 0) return begin + found - kLine;
    }
  }

  /// Whether `first` comes no later than `second`. The row must have each once.
  [[nodiscard]] bool has_in_order(std::uint32_t first, std::uint32_t second) const {
    std::uint32_t difference = 0;
#pragma GCC unroll 4
    for (std::uint32_t at = 0; at < size(); ++at)
      difference += ((*this)[at] == second ? at : 0) - ((*this)[at] == first ? at : 0);
    return difference < size();
  }

  [[nodiscard]] std::uint32_t least(std::uint32_t begin, std::uint32_t end) const {
    std::uint32_t least = UINT32_MAX;
    for (std::size_t at = begin; at < end; ++at) least = std::min(least, (*this)[at]);
    return least;
  }

  [[nodiscard]] std::uint32_t sum(std::uint32_t end) const {
    std::uint32_t sum = 0;
    for (std::size_t at = 0; at < end; ++at) sum += (*this)[at];
    return sum;
  }
};

}  // namespace sufx
