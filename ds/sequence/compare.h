// Comparing bytes directly, a word at a time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace sufx {

enum class Direction : std::uint8_t { kForward, kBackward };

/// The first `size` bytes that reading in `direction` meets, or all if there are fewer.
[[nodiscard]] inline std::string_view leading(std::string_view bytes, std::size_t size,
                                              Direction direction) {
  size = std::min(size, bytes.size());
  return {bytes.data() + (direction == Direction::kForward ? 0 : bytes.size() - size), size};
}

/// What is left after `leading`. `size` is at most that of `bytes`.
[[nodiscard]] inline std::string_view without_leading(std::string_view bytes, std::size_t size,
                                                      Direction direction) {
  return {bytes.data() + (direction == Direction::kForward ? size : 0), bytes.size() - size};
}

/// The length of the common prefix or, backward, of the common suffix. O(that length).
[[nodiscard, gnu::always_inline]] inline std::size_t common_length(
    std::string_view first, std::string_view second, Direction direction = Direction::kForward) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::size_t kWord = 8;
  constexpr std::size_t kStride = 512;  // From here on the C library's vectors pay.
  const bool forward = direction == Direction::kForward;
  const std::size_t limit = std::min(first.size(), second.size());
  std::size_t same = 0;
  const auto next = [&](std::string_view bytes, std::size_t size) {
    return bytes.data() + (forward ? same : bytes.size() - same - size);
  };
  while (same + kWord <= limit) {
    std::uint64_t one = 0;
    std::uint64_t other = 0;
    std::memcpy(&one, next(first, kWord), kWord);
    std::memcpy(&other, next(second, kWord), kWord);
    if (const std::uint64_t differing = one ^ other; differing != 0) {
      const int bits = forward ? std::countr_zero(differing) : std::countl_zero(differing);
      return same + static_cast<std::size_t>(bits) / 8;
    }
    same += kWord;
    while (same % kStride == 0 && same + kStride <= limit &&
           std::memcmp(next(first, kStride), next(second, kStride), kStride) == 0) {
      same += kStride;
    }
  }
  while (same < limit && *next(first, 1) == *next(second, 1)) ++same;
  return same;
}

}  // namespace sufx
