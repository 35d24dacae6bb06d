// A mixing function for 64-bit words.
#pragma once

#include <cstdint>

namespace sufx {

/// A bijection in which every bit of the result depends on every bit of `word`.
[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t word) {
  constexpr std::uint64_t kOdd = 0xD6E8FEB86659FD93U;
  word = (word ^ word >> 32U) * kOdd;
  word = (word ^ word >> 32U) * kOdd;
  return word ^ word >> 32U;
}

}  // namespace sufx
