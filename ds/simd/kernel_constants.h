// Tables that stand in for branches in the vector kernels.
#pragma once

#include <array>
#include <cstdint>
#include <numeric>

#include "ds/simd/scalar_kernels.h"

namespace sufx {

/// 0, 1, 2, ... 255.
alignas(64) inline constexpr auto kLineIndices = [] {
  std::array<std::uint8_t, Bits::kSize> indices{};
  std::iota(indices.begin(), indices.end(), std::uint8_t{0});
  return indices;
}();

/// A row of zeros, then a row of ones. A window into it is the increment of any `bump`.
template <class Count>
alignas(64) inline constexpr auto kZerosThenOnes = [] {
  std::array<Count, std::size_t{2} * kRowSize> counts{};
  std::fill(counts.begin() + kRowSize, counts.end(), Count{1});
  return counts;
}();

/// Element `192 + i` has the bits of a word from `i` up, for `i` from -192 to 255.
inline constexpr auto kBitsFrom = [] {
  std::array<std::uint64_t, 192 + Bits::kSize> masks{};
  for (unsigned at = 0; at < 192 + 64; ++at) masks[at] = UINT64_MAX << (at < 192 ? 0 : at - 192);
  return masks;
}();

}  // namespace sufx
