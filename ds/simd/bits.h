// One bit for each byte of a 256-byte line: what the kernels return, and how chunks mark entries.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace sufx {

struct alignas(32) Bits {
  static constexpr unsigned kSize = 256;
  static constexpr unsigned kWords = kSize / 64;

  std::array<std::uint64_t, kWords> words{};

  [[nodiscard]] bool test(unsigned index) const {
    return (words[index / 64] >> (index % 64) & 1U) != 0;
  }
  void set(unsigned index) { words[index / 64] |= bit(index); }
  void reset(unsigned index) { words[index / 64] &= ~bit(index); }
  void reset(const Bits& others) {
    for (unsigned word = 0; word < kWords; ++word) words[word] &= ~others.words[word];
  }
  [[nodiscard]] bool none() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }

  /// The number of set bits below `end`, which may be `kSize`.
  [[nodiscard]] unsigned count_below(unsigned end) const {
    int count = 0;
    for (unsigned word = 0; word < end / 64; ++word) count += std::popcount(words[word]);
    if (end < kSize) count += std::popcount(words[end / 64] & (bit(end) - 1));
    return static_cast<unsigned>(count);
  }

  /// The highest set bit below `end`, which may be `kSize`.
  [[nodiscard]] std::optional<unsigned> last_below(unsigned end) const {
    if (end == 0) return std::nullopt;
    unsigned word = (end - 1) / 64;
    std::uint64_t found = words[word] & (bit(end - 1) * 2 - 1);
    while (found == 0) {
      if (word == 0) return std::nullopt;
      found = words[--word];
    }
    return word * 64 + 63 - static_cast<unsigned>(std::countl_zero(found));
  }

  /// The lowest set bit in [`begin`, `end`).
  [[nodiscard]] std::optional<unsigned> first_in(unsigned begin, unsigned end) const {
    if (begin >= end) return std::nullopt;
    unsigned word = begin / 64;
    std::uint64_t found = words[word] & -bit(begin);
    while (found == 0) {
      if (++word == kWords) return std::nullopt;
      found = words[word];
    }
    const unsigned index = word * 64 + static_cast<unsigned>(std::countr_zero(found));
    return index < end ? std::optional(index) : std::nullopt;
  }

  /// The set bit that has `count` set bits below it. There must be one.
  [[nodiscard]] unsigned select(unsigned count) const {
    unsigned word = 0;
    for (; count >= static_cast<unsigned>(std::popcount(words[word])); ++word) {
      count -= static_cast<unsigned>(std::popcount(words[word]));
    }
    std::uint64_t found = words[word];
    for (; count > 0; --count) found &= found - 1;
    return word * 64 + static_cast<unsigned>(std::countr_zero(found));
  }

  /// Calls `visit(index)` for each set bit in [`begin`, `end`), in order.
  template <class Visit>
  void for_each(unsigned begin, unsigned end, Visit visit) const {
    for (auto index = first_in(begin, end); index; index = first_in(*index + 1, end)) visit(*index);
  }

  friend bool operator==(const Bits&, const Bits&) = default;

 private:
  static std::uint64_t bit(unsigned index) { return std::uint64_t{1} << (index % 64); }
};

}  // namespace sufx
