// Strings of bits, low bits first: building them, and taking them from bytes that may be malformed.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sufx {

/// The structures of this folder are searched in the bytes that they were encoded to, and may read
/// this many bytes past the end of those.
inline constexpr std::size_t kBitPadding = 72;

[[nodiscard]] constexpr std::uint64_t low_bits(unsigned width) {
  return width < 64 ? (std::uint64_t{1} << width) - 1 : ~std::uint64_t{0};
}

/// Returns the `width` bits from the bit `at` on. They lie within eight consecutive bytes.
[[nodiscard]] inline std::uint64_t bits_at(const std::uint8_t* bits, std::size_t at,
                                           unsigned width) {
  std::uint64_t word = 0;
  std::memcpy(&word, bits + at / 8, sizeof word);
  return word >> at % 8 & low_bits(width);
}

class BitString {
 public:
  BitString() = default;
  /// Takes the first `size` bits of `words`.
  BitString(std::span<const std::uint64_t> words, unsigned size)
      : words_(words.begin(), words.begin() + size / 64), size_(size) {
    words_.push_back(size % 64 == 0 ? 0 : words[size / 64] & low_bits(size % 64));
  }

  /// Appends `value`, which has at most `width` bits, from 0 to 64.
  void append(std::uint64_t value, unsigned width) {
    const unsigned used = size_ % 64;
    words_.back() |= value << used;
    if (used + width >= 64) words_.push_back(used == 0 ? 0 : value >> (64 - used));
    size_ += width;
  }

  [[nodiscard]] unsigned size() const { return size_; }
  /// The bits are followed by zeros up to the end of a word.
  [[nodiscard]] const std::uint8_t* data() const {
    return reinterpret_cast<const std::uint8_t*>(words_.data());
  }
  [[nodiscard]] std::uint64_t word(unsigned index) const { return words_[index]; }
  /// The bits, padded with zeros to a whole byte.
  [[nodiscard]] std::string_view bytes() const {
    return {reinterpret_cast<const char*>(words_.data()), (size_ + 7) / 8};
  }

 private:
  std::vector<std::uint64_t> words_{0};
  unsigned size_ = 0;
};

/// Appends a number below 2^15: one byte if it is below 128, and otherwise two.
inline void append_small(unsigned number, std::string& out) {
  if (number >= 0x80) out += static_cast<char>(number >> 8U | 0x80U);
  out += static_cast<char>(number);
}

/// Takes fields off the front of padded bytes. Once it has run out, it is no longer `ok`.
class BitSource {
 public:
  explicit BitSource(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool ok() const { return ok_; }

  /// Takes the whole bytes that `size` bits need. The caller checks `ok` before it reads them.
  [[nodiscard]] const std::uint8_t* take(std::size_t size) {
    const auto* const bits = reinterpret_cast<const std::uint8_t*>(rest_.data());
    const std::size_t bytes = (size + 7) / 8;
    ok_ = ok_ && bytes <= rest_.size();
    if (ok_) rest_.remove_prefix(bytes);
    return bits;
  }

  /// Takes what `append_small` wrote.
  [[nodiscard]] unsigned take_small() {
    const unsigned first = *take(8);
    return first < 0x80 ? first : (first & 0x7FU) << 8U | *take(8);
  }

 private:
  std::string_view rest_;
  bool ok_ = true;
};

}  // namespace sufx
