// The kernels in plain C++. They define what each kernel means, serve processors without a vector
// version, and are the twins that the vector versions are tested against.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numeric>

#include "ds/memory/prefetch.h"
#include "ds/simd/bits.h"

namespace sufx {

/// A *row* holds ascending counts that start with 0, and is aligned to a cache line.
using NarrowRow = std::array<std::uint16_t, 64>;
using WideRow = std::array<std::uint32_t, 16>;
/// The bytes of one cache line, aligned to it.
using ByteRow = std::array<std::uint8_t, 64>;
/// A strip need not be aligned, but the byte before it must be readable.
using Strip = std::array<std::uint8_t, kStripSize>;

// For `compare_windows`.
inline constexpr unsigned kWindow = 32;
inline constexpr unsigned kLastDiffers = 32;
inline constexpr std::size_t kWindowsAhead = 64;

struct ScalarKernels {
  /// The last index of `row` whose count is at most `value`.
  template <class Row>
  static unsigned find(const Row& row, std::uint32_t value) {
    using Count = typename Row::value_type;
    const auto limit = static_cast<Count>(value);
    Count found = 0;
    for (const Count count : row)
      if (count <= limit) ++found;
    return found - 1U;
  }

  /// Adds one to every count of `row` after `index`.
  template <class Row>
  static void bump(Row& row, unsigned index) {
    using Count = typename Row::value_type;
    const auto last_kept = static_cast<Count>(index);
    for (Count at = 0; at < Count{std::tuple_size_v<Row>}; ++at)
      row[at] = static_cast<Count>(row[at] + (at > last_kept ? 1 : 0));
  }

  /// The sum of `row[0..end)`.
  static unsigned sum_before(const ByteRow& row, unsigned end) {
    return std::accumulate(row.begin(), row.begin() + end, 0U);
  }

  /// Counts the bytes at [`begin`, `end`) of an aligned 64-byte cache line that equal `value`.
  static unsigned count_between(const std::uint8_t* bytes, unsigned begin, unsigned end,
                                std::uint8_t value) {
    return static_cast<unsigned>(count(bytes + begin, end - begin, value));
  }

  /// Which bytes of `strip` equal `value`.
  static Bits equal(const Strip& strip, std::uint8_t value) {
    return which(strip, [value](std::uint8_t byte) { return byte == value; });
  }

  /// Which bytes of `strip` are at most `value`.
  static Bits at_most(const Strip& strip, std::uint8_t value) {
    return which(strip, [value](std::uint8_t byte) { return byte <= value; });
  }

  /// Returns the minimum of `strip[begin..end)` and `cap`.
  static std::uint8_t minimum(const Strip& strip, unsigned begin, unsigned end, std::uint8_t cap) {
    std::uint8_t least = cap;
    for (std::size_t index = begin; index < end; ++index) least = std::min(least, strip[index]);
    return least;
  }

  /// Puts `value` at `index`. Later bytes move up, and the last one is lost.
  static void insert_byte(Strip& strip, unsigned index, std::uint8_t value) {
    std::copy_backward(strip.begin() + index, strip.end() - 1, strip.end());
    strip[index] = value;
  }

  /// Counts the occurrences of `value` in `size` bytes, which need not be aligned.
  static std::size_t count(const std::uint8_t* bytes, std::size_t size, std::uint8_t value) {
    std::size_t total = 0;
    while (size > 0) {  // Byte-wide partial sums let the compiler use whatever vectors it has.
      const std::size_t run = std::min<std::size_t>(size, 240);
      std::uint8_t found = 0;
      for (std::size_t index = 0; index < run; ++index)
        if (bytes[index] == value) ++found;
      total += found;
      bytes += run;
      size -= run;
    }
    return total;
  }

  /// Counts the ones among the first `size` bits, low bits first. A kernel may read up to 64 bytes
  /// past those.
  static unsigned count_ones(const std::uint8_t* bits, unsigned size) {
    unsigned total = 0;
    for (unsigned at = 0; at < size; at += 64) {
      std::uint64_t word = 0;
      std::memcpy(&word, bits + at / 8, sizeof word);
      total +=
          static_cast<unsigned>(std::popcount(size - at < 64 ? word << (64 - (size - at)) : word));
    }
    return total;
  }

  /// Returns the first i < `starts` with `first` at i and `second` at i + `gap`, or else `starts`.
  static std::size_t find_pair(const std::uint8_t* bytes, std::size_t starts, std::uint8_t first,
                               std::size_t gap, std::uint8_t second) {
    std::size_t at = 0;
    while (at < starts && (bytes[at] != first || bytes[at + gap] != second)) ++at;
    return at;
  }

  /// Writes bit `bit` of each of `size` codes to `bits`, low bits first, and stably moves the codes
  /// with a 0 before those with a 1. `codes` and `spare` have room for `size` + 64 codes, and
  /// `bits` for as many bits. The bits after the last may have any value.
  static void partition(std::uint32_t* codes, std::size_t size, unsigned bit, std::uint32_t* spare,
                        std::uint64_t* bits) {
    std::size_t ones = 0;
    // The bits are random, so nothing branches on them.
    for (std::size_t at = 0; at < size; ++at) {
      const std::uint32_t code = codes[at];
      const std::uint64_t value = code >> bit & 1U;
      bits[at / 64] = (at % 64 == 0 ? 0 : bits[at / 64]) | value << at % 64;
      codes[at - ones] = spare[ones] = code;
      ones += value;
    }
    std::copy_n(spare, ones, codes + (size - ones));
  }

  /// Compares the `kWindow` bytes that end with `text[lasts[i]]` and those for `lasts[i + 1]`, for
  /// each i < `count`. Byte i of `out` counts the equal bytes that lead up to the last ones, and
  /// has `kLastDiffers` added if those differ. `lasts` has `kWindowsAhead` more elements, to
  /// prefetch.
  static void compare_windows(const std::uint8_t* text, const std::uint32_t* lasts,
                              std::size_t count, std::uint8_t* out) {
    for (std::size_t at = 0; at < count; ++at) {
      fetch_window(text + lasts[at + kWindowsAhead]);
      const std::uint8_t* const first = text + lasts[at];
      const std::uint8_t* const second = text + lasts[at + 1];
      unsigned same = 0;
      while (same < kWindow - 1 && *(first - same - 1) == *(second - same - 1)) ++same;
      out[at] = static_cast<std::uint8_t>(same + (*first != *second ? kLastDiffers : 0));
    }
  }
  static void fetch_window(const std::uint8_t* last) {
    prefetch<Cache::kOuter>(last);
    prefetch<Cache::kOuter>(last - (kWindow - 1));
  }

 private:
  template <class Test>
  static Bits which(const Strip& strip, Test test) {
    std::array<std::uint8_t, Bits::kSize> flags{};
    for (unsigned index = 0; index < kStripSize; ++index) flags[index] = test(strip[index]);
    Bits bits;
    for (unsigned index = 0; index < kStripSize; index += 8)
      (index < 64 ? bits.low : bits.high) |= pack_eight(&flags[index]) << index % 64;
    return bits;
  }
};

}  // namespace sufx
