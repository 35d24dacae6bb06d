// A quick hash of the short substrings that scans sample.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "ds/succinct/bit_string.h"

namespace sufx {

/// Hashes the seeds of one size. The high bits are the best. A local copy lets a loop keep its
/// masks in registers.
class SeedHasher {
 public:
  static constexpr std::uint32_t kLongestSeed = 16;

  explicit SeedHasher(std::uint32_t size)
      : low_(low_bits(8 * size)), high_(low_bits(8 * (size - std::min(size, 8U)))) {}

  std::uint64_t operator()(std::string_view text, std::size_t offset) const {
    if (text.size() - offset >= kLongestSeed) [[likely]] {
      return of(text.data() + offset);
    }
    std::array<char, kLongestSeed> padded{};
    text.copy(padded.data(), padded.size(), offset);
    return of(padded.data());
  }

  /// Returns the two bits that stand for `hash` in a word of a Bloom filter.
  [[nodiscard]] static std::uint32_t filter_bits(std::uint64_t hash) {
    return 1U << (hash >> 27U & 31U) | 1U << (hash >> 32U & 31U);
  }

 private:
  [[nodiscard]] std::uint64_t of(const char* bytes) const {
    std::uint64_t low = 0;
    std::uint64_t high = 0;
    std::memcpy(&low, bytes, sizeof low);
    std::memcpy(&high, bytes + sizeof low, sizeof high);
    return (std::rotl((low & low_) * 0x9E3779B97F4A7C15U, 32) ^ (high & high_)) *
           0xD6E8FEB86659FD93U;
  }

  std::uint64_t low_;
  std::uint64_t high_;
};

}  // namespace sufx
