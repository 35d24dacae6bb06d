// Comparing bytes directly, a word at a time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "sufx/range.h"

namespace sufx {

/// Returns `bytes` without its first `size` bytes in `direction`. Requires `size <= bytes.size()`.
[[nodiscard]] inline std::string_view without_leading(std::string_view bytes, std::size_t size,
                                                      Direction direction) {
  return {bytes.data() + (direction == Direction::kForward ? size : 0), bytes.size() - size};
}

inline constexpr std::size_t kWordSize = 8;

/// Returns the common length within the next `kWordSize` bytes, which both strings must have.
[[nodiscard, gnu::always_inline]] inline std::size_t common_in_word(std::string_view first,
                                                                    std::string_view second,
                                                                    Direction direction) {
  static_assert(std::endian::native == std::endian::little);
  const bool forward = direction == Direction::kForward;
  std::uint64_t one = 0;
  std::uint64_t other = 0;
  std::memcpy(&one, forward ? first.begin() : first.end() - kWordSize, kWordSize);
  std::memcpy(&other, forward ? second.begin() : second.end() - kWordSize, kWordSize);
  const int bits = forward ? std::countr_zero(one ^ other) : std::countl_zero(one ^ other);
  return static_cast<std::size_t>(bits) / 8;
}

/// The length of the common prefix or, backward, of the common suffix. O(that length).
[[nodiscard]] inline std::size_t common_length(std::string_view first, std::string_view second,
                                               Direction direction = Direction::kForward) {
  constexpr std::size_t kStride = 256;  // From this length on, libc's SIMD code is faster.
  const std::size_t limit = std::min(first.size(), second.size());
  std::size_t same = 0;
  const auto rest = [&](std::string_view bytes) { return without_leading(bytes, same, direction); };
  const auto next_are_same = [&](std::size_t size) {
    return direction == Direction::kForward
               ? rest(first).starts_with({rest(second).begin(), size})
               : rest(first).ends_with({rest(second).end() - size, size});
  };
  while (same + kWordSize <= limit) {
    const std::size_t more = common_in_word(rest(first), rest(second), direction);
    same += more;
    if (more < kWordSize) return same;
    while (same % kStride == 0 && same + kStride <= limit && next_are_same(kStride))
      same += kStride;
  }
  while (same < limit && next_are_same(1)) ++same;
  return same;
}

}  // namespace sufx
