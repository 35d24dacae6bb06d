// The kernels in plain C++. They define what each kernel means, serve processors without a vector
// version, and are the twins that the vector versions are tested against.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "ds/simd/bits.h"

namespace sufx {

/// A *row* is `kRowSize` ascending counts that start with 0. A *line* is `Bits::kSize` bytes, and
/// the byte before it must be readable. Both are aligned to a cache line.
inline constexpr unsigned kRowSize = 32;

struct ScalarKernels {
  /// The last index of `row` whose count is at most `value`.
  template <class Count>
  static unsigned find(const Count* row, std::uint32_t value) {
    const auto limit = static_cast<Count>(value);
    Count found = 0;
    for (unsigned index = 0; index < kRowSize; ++index)
      if (row[index] <= limit) ++found;
    return found - 1U;
  }

  /// Adds one to every count of `row` after `index`.
  template <class Count>
  static void bump(Count* row, unsigned index) {
    const auto last_kept = static_cast<Count>(index);
    for (Count at = 0; at < kRowSize; ++at)
      row[at] = static_cast<Count>(row[at] + (at > last_kept ? 1 : 0));
  }

  /// How many of `line[0..last]` equal `value`.
  static unsigned count_through(const std::uint8_t* line, unsigned last, std::uint8_t value) {
    return static_cast<unsigned>(count(line, last + 1, value));
  }

  /// How many of `size` bytes from `begin` on equal `value`. They lie in one `half` of a line.
  static unsigned count_in_half(const std::uint8_t* half, unsigned begin, unsigned size,
                                std::uint8_t value) {
    return static_cast<unsigned>(count(half + begin, size, value));
  }

  /// Which bytes of `line` equal `value`.
  static Bits equal(const std::uint8_t* line, std::uint8_t value) {
    return which(line, [value](std::uint8_t byte) { return byte == value; });
  }

  /// Which bytes of `line` are at most `value`.
  static Bits at_most(const std::uint8_t* line, std::uint8_t value) {
    return which(line, [value](std::uint8_t byte) { return byte <= value; });
  }

  /// The least of `line[first..last]`.
  static std::uint8_t minimum(const std::uint8_t* line, unsigned first, unsigned last) {
    std::uint8_t least = UINT8_MAX;
    for (std::size_t index = first; index <= last; ++index) least = std::min(least, line[index]);
    return least;
  }

  /// Puts `value` at `index`. Later bytes move up, and the last one is lost.
  static void insert_byte(std::uint8_t* line, unsigned index, std::uint8_t value) {
    std::memmove(line + index + 1, line + index, Bits::kSize - 1 - index);
    line[index] = value;
  }

  /// Puts a clear bit at `index`. Later bits move up, and the last one is lost.
  static void insert_bit(Bits& bits, unsigned index) {
    for (unsigned word = Bits::kWords - 1; word > index / 64; --word) {
      bits.words[word] = bits.words[word] << 1U | bits.words[word - 1] >> 63U;
    }
    std::uint64_t& word = bits.words[index / 64];
    word += word & (UINT64_MAX << (index % 64));  // Adding the high bits again doubles them.
  }

  /// How many of any `size` bytes, aligned or not, equal `value`.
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

  /// The first index below `starts` that has `first`, and `second` `gap` bytes on; or `starts`.
  static std::size_t find_pair(const std::uint8_t* bytes, std::size_t starts, std::uint8_t first,
                               std::size_t gap, std::uint8_t second) {
    std::size_t at = 0;
    while (at < starts && (bytes[at] != first || bytes[at + gap] != second)) ++at;
    return at;
  }

 private:
  template <class Test>
  static Bits which(const std::uint8_t* line, Test test) {
    static_assert(std::endian::native == std::endian::little);
    std::array<std::uint8_t, Bits::kSize> flags{};
    for (unsigned index = 0; index < Bits::kSize; ++index) flags[index] = test(line[index]);
    Bits bits;
    for (unsigned index = 0; index < Bits::kSize; index += 8) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, &flags[index], sizeof eight);
      // The product gathers the low bit of each byte in its top byte.
      bits.words[index / 64] |= (eight * 0x0102040810204080U) >> 56U << (index % 64);
    }
    return bits;
  }
};

}  // namespace sufx
