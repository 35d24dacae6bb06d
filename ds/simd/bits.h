// A mask with one bit per byte of a strip. Kernels return these, and chunks mark entries with them.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>

namespace sufx {

/// A *strip* is an array of this many bytes. With an 18-byte header, it fills two cache lines.
inline constexpr unsigned kStripSize = 110;

/// Packs eight bytes that are 0 or 1 into bits, the first lowest.
[[nodiscard]] inline std::uint64_t pack_eight(const std::uint8_t* flags) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t eight = 0;
  std::memcpy(&eight, flags, sizeof eight);
  return eight * 0x0102040810204080U >> 56U;  // The product gathers the bits in its top byte.
}

/// Indices into a strip are unpredictable, so only `select` and `for_each` branch.
struct alignas(16) Bits {
  static constexpr unsigned kSize = 128;

  std::uint64_t low = 0;
  std::uint64_t high = 0;

  /// The bits below `end`, which is at most `kSize`.
  [[nodiscard]] static Bits below(unsigned end) {
    static constexpr auto kBelow = [] {
      std::array<Bits, kSize + 1> masks{};
      for (unsigned at = 0; at < kSize; ++at) {
        masks[at + 1] = {masks[at].low << 1U | 1U, masks[at].high << 1U | masks[at].low >> 63U};
      }
      return masks;
    }();
    return kBelow[end];
  }
  [[nodiscard]] static Bits between(unsigned begin, unsigned end) {
    return below(end) & ~below(begin);
  }

  friend Bits operator&(Bits a, Bits b) { return {a.low & b.low, a.high & b.high}; }
  friend Bits operator|(Bits a, Bits b) { return {a.low | b.low, a.high | b.high}; }
  friend Bits operator~(Bits a) { return {~a.low, ~a.high}; }
  friend bool operator==(const Bits&, const Bits&) = default;

  [[nodiscard]] bool any() const { return (low | high) != 0; }
  [[nodiscard]] bool test(unsigned index) const { return (*this & only(index)).any(); }
  void set(unsigned index) { *this = *this | only(index); }
  void reset(unsigned index) { *this = *this & ~only(index); }

  /// Puts a clear bit at `index`. Later bits move up, and the last one is lost.
  void insert(unsigned index) {
    const Bits moving = *this & ~below(index);
    low += moving.low;  // Adding the moving bits to themselves shifts them left by one.
    high += moving.high + (moving.low >> 63U);
  }

  [[nodiscard]] unsigned count() const {
    return static_cast<unsigned>(std::popcount(low) + std::popcount(high));
  }
  [[nodiscard]] unsigned count_below(unsigned end) const { return (*this & below(end)).count(); }

  /// The lowest set bit; `kSize` if there is none.
  [[nodiscard]] unsigned first() const {
    const auto in_low = static_cast<unsigned>(std::countr_zero(low));
    return in_low + (static_cast<unsigned>(std::countr_zero(high)) & -(in_low / 64));
  }
  /// The highest set bit; 0 if there is none.
  [[nodiscard]] unsigned last() const {
    const std::uint64_t is_high = -std::uint64_t{high != 0};
    return static_cast<unsigned>(63 - std::countl_zero(high | (low & ~is_high) | 1U)) +
           static_cast<unsigned>(is_high & 64U);
  }

  /// The set bit that has `count` set bits below it. There must be one.
  [[nodiscard]] unsigned select(unsigned count) const {
    const auto in_low = static_cast<unsigned>(std::popcount(low));
    std::uint64_t word = count < in_low ? low : high;
    for (unsigned skip = count < in_low ? count : count - in_low; skip > 0; --skip)
      word &= word - 1;
    return (count < in_low ? 0 : 64) + static_cast<unsigned>(std::countr_zero(word));
  }

  /// Calls `visit(index)` for each set bit, in order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (Bits left = *this; left.any();) {
      const unsigned index = left.first();
      left = left & ~below(index + 1);
      visit(index);
    }
  }

 private:
  [[nodiscard]] static Bits only(unsigned index) { return between(index, index + 1); }
};

}  // namespace sufx
