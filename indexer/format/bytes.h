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
  /// Little-endian, in the width of `T`.
  template <std::unsigned_integral T>
  ByteWriter& fixed(T value) {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    return *this;
  }
  /// Seven bits a byte, low bits first.
  ByteWriter& number(std::uint64_t value);
  /// A length byte and then big-endian, so that bytes sort as the numbers do.
  ByteWriter& ordered(std::uint64_t value);
  /// `width` bits of each value, at most 32, low bits first, padded to a whole byte.
  ByteWriter& packed(std::span<const std::uint32_t> values, unsigned width);
  ByteWriter& raw(std::string_view bytes);
  ByteWriter& string(std::string_view bytes) { return number(bytes.size()).raw(bytes); }
  ByteWriter& ref(const BlockRef& ref) {
    return number(ref.offset).number(ref.size).fixed(ref.checksum);
  }

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] std::string_view view() const { return bytes_; }
  /// Returns the bytes and starts afresh.
  [[nodiscard]] std::string take();

 private:
  std::string bytes_;
};

/// What `ByteWriter::packed` wrote. It views the reader's bytes.
class PackedValues {
 public:
  PackedValues() = default;
  PackedValues(std::string_view bytes, unsigned width) : bytes_(bytes), width_(width) {}

  [[nodiscard]] std::uint32_t operator[](std::size_t index) const;

 private:
  std::string_view bytes_;
  unsigned width_ = 0;
};

/// Reads what `ByteWriter` wrote. Whatever is cut short or out of range throws the `Error` for a
/// damaged index at `path`. It views both of its arguments.
class ByteReader {
 public:
  ByteReader(std::string_view bytes, std::string_view path) : bytes_(bytes), path_(path) {}

  template <std::unsigned_integral T>
  [[nodiscard]] T fixed() {
    T value = 0;
    std::memcpy(&value, raw(sizeof value).data(), sizeof value);
    return value;
  }
  /// A number that is at most `limit`. The default leaves room to add a few without overflow.
  [[nodiscard]] std::uint64_t number(std::uint64_t limit = kLargestNumber) {
    // Most take one byte, and a step of a search reads hundreds.
    if (bytes_.empty() ||
        static_cast<std::uint8_t>(bytes_.front()) > std::min<std::uint64_t>(limit, 0x7F))
      return long_number(limit);
    return fixed<std::uint8_t>();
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
