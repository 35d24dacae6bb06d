// How the index file writes numbers and strings. docs/format.md is the specification.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "indexer/base/error.h"
#include "indexer/format/checksum.h"

namespace sufx {

static_assert(std::endian::native == std::endian::little, "fixed numbers are copied as they are");

/// Where some bytes lie in the file, and their CRC-32.
struct BlockRef {
  std::uint64_t offset = 0;
  std::uint32_t size = 0;
  std::uint32_t checksum = 0;

  friend bool operator==(const BlockRef&, const BlockRef&) = default;
};

class ByteWriter {
 public:
  /// Writes `value` little-endian, in the width of `T`.
  template <std::unsigned_integral T>
  ByteWriter& fixed(T value) {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    return *this;
  }
  /// Writes unsigned LEB128: seven bits per byte, low bits first.
  ByteWriter& number(std::uint64_t value);
  /// Writes a length byte and then `value` big-endian, so that encodings sort in numeric order.
  ByteWriter& ordered(std::uint64_t value);
  /// Writes `width` bits (at most 32) of each value, low bits first, padded to a whole byte.
  ByteWriter& packed(std::span<const std::uint32_t> values, unsigned width);
  ByteWriter& raw(std::string_view bytes);
  ByteWriter& string(std::string_view bytes) { return number(bytes.size()).raw(bytes); }
  ByteWriter& ref(const BlockRef& ref) {
    return number(ref.offset).number(ref.size).fixed(ref.checksum);
  }

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] std::string_view view() const { return bytes_; }
  /// Returns the bytes and empties the writer.
  [[nodiscard]] std::string take();

 private:
  std::string bytes_;
};

/// A view of values written by `ByteWriter::packed`. The reader's bytes must outlive it.
class PackedValues {
 public:
  PackedValues() = default;
  PackedValues(std::string_view bytes, unsigned width) : bytes_(bytes), width_(width) {}

  [[nodiscard]] std::uint32_t operator[](std::size_t index) const;

 private:
  std::string_view bytes_;
  unsigned width_ = 0;
};

/// Reads what `ByteWriter` wrote. A truncated or out-of-range value throws the `Error` for a
/// damaged index at `path`. Both constructor arguments must outlive the reader.
class ByteReader {
 public:
  ByteReader(std::string_view bytes, std::string_view path) : bytes_(bytes), path_(path) {}

  template <std::unsigned_integral T>
  [[nodiscard]] T fixed() {
    T value = 0;
    std::memcpy(&value, raw(sizeof value).data(), sizeof value);
    return value;
  }
  /// Reads a number of at most `limit`. The default limit lets a few be added without overflow.
  [[nodiscard]] std::uint64_t number(std::uint64_t limit = kLargestNumber) {
    // One search step reads hundreds of numbers, so those of up to four bytes take no branch.
    std::uint32_t word = UINT32_MAX;
    if (bytes_.size() >= sizeof word) std::memcpy(&word, bytes_.data(), sizeof word);
    const std::uint32_t last_bytes = ~word & 0x80808080U;
    if (last_bytes == 0) return long_number(limit);
    word &= last_bytes ^ (last_bytes - 1);
    const std::uint32_t value = (word & 0x7FU) | (word >> 1U & 0x3F80U) | (word >> 2U & 0x1FC000U) |
                                (word >> 3U & 0xFE00000U);
    require(value <= limit);
    bytes_.remove_prefix(static_cast<std::size_t>(std::countr_zero(last_bytes)) / 8 + 1);
    return value;
  }
  [[nodiscard]] std::uint32_t number32(std::uint32_t limit = UINT32_MAX) {
    return static_cast<std::uint32_t>(number(limit));
  }
  [[nodiscard]] std::uint64_t ordered();
  [[nodiscard]] PackedValues packed(std::size_t count, unsigned width) {
    require(width <= 32);
    return {raw((count * width + 7) / 8), width};
  }
  [[nodiscard]] std::string_view raw(std::size_t size) {
    require(size <= bytes_.size());
    const std::string_view taken(bytes_.data(), size);
    bytes_.remove_prefix(size);
    return taken;
  }
  [[nodiscard]] std::string_view string() { return raw(number()); }
  [[nodiscard]] BlockRef ref();

  [[nodiscard]] std::size_t remaining() const { return bytes_.size(); }
  void require(bool condition) const {
    if (!condition) [[unlikely]] {
      fail();
    }
  }

 private:
  static constexpr std::uint64_t kLargestNumber = std::uint64_t{1} << 60;

  [[nodiscard]] std::uint64_t long_number(std::uint64_t limit);
  [[noreturn]] void fail() const;

  std::string_view bytes_;
  std::string_view path_;
};

}  // namespace sufx
