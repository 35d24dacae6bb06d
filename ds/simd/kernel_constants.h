// Tables that stand in for branches in the vector kernels.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>

#include "ds/simd/bits.h"

namespace sufx {

/// 0, 1, 2, ...
alignas(64) inline constexpr auto kByteIndices = [] {
  std::array<std::uint8_t, Bits::kSize> indices{};
  std::iota(indices.begin(), indices.end(), std::uint8_t{0});
  return indices;
}();

/// A row of zeros followed by a row of ones. `bump` loads its increments from a window of it.
template <class Count, std::size_t kSize>
alignas(64) inline constexpr auto kZerosThenOnes = [] {
  std::array<Count, 2 * kSize> counts{};
  std::fill(counts.begin() + kSize, counts.end(), Count{1});
  return counts;
}();

}  // namespace sufx
