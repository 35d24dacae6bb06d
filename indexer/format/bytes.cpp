#include "indexer/format/bytes.h"

#include <utility>

namespace sufx {

ByteWriter& ByteWriter::number(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7U) bytes_.push_back(static_cast<char>(value | 0x80U));
  bytes_.push_back(static_cast<char>(value));
  return *this;
}

ByteWriter& ByteWriter::ordered(std::uint64_t value) {
  auto length = (static_cast<unsigned>(std::bit_width(value)) + 7) / 8;
  bytes_.push_back(static_cast<char>(length));
  while (length-- > 0) bytes_.push_back(static_cast<char>(value >> (8 * length)));
  return *this;
}

ByteWriter& ByteWriter::packed(std::span<const std::uint32_t> values, unsigned width) {
  std::uint64_t pending = 0;
  unsigned bits = 0;
  for (const std::uint64_t value : values) {
    pending |= value << bits;
    for (bits += width; bits >= 8; bits -= 8, pending >>= 8U) {
      bytes_.push_back(static_cast<char>(pending));
    }
  }
  if (bits > 0) bytes_.push_back(static_cast<char>(pending));
  return *this;
}

ByteWriter& ByteWriter::raw(std::string_view bytes) {
  bytes_.append(bytes);
  return *this;
}

std::string ByteWriter::take() { return std::exchange(bytes_, {}); }

std::uint32_t PackedValues::operator[](std::size_t index) const {
  if (width_ == 0) return 0;
  const std::size_t bit = index * width_;
  std::uint64_t word = 0;
  if (bytes_.size() - bit / 8 >= sizeof word) {
    std::memcpy(&word, bytes_.data() + bit / 8, sizeof word);
  } else {
    std::memcpy(&word, bytes_.data() + bit / 8, bytes_.size() - bit / 8);
  }
  return static_cast<std::uint32_t>(word >> (bit % 8) & ((std::uint64_t{1} << width_) - 1));
}

std::uint64_t ByteReader::long_number(std::uint64_t limit) {
  std::uint64_t value = 0;
  for (unsigned shift = 0;; shift += 7) {
    require(shift < 64 && !bytes_.empty());
    const auto byte = static_cast<std::uint8_t>(bytes_.front());
    bytes_.remove_prefix(1);
    value |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) break;
  }
  require(value <= limit);
  return value;
}

std::uint64_t ByteReader::ordered() {
  std::uint64_t value = 0;
  for (const char byte : raw(number(8))) value = value << 8U | static_cast<std::uint8_t>(byte);
  require(value <= kLargestNumber);
  return value;
}

BlockRef ByteReader::ref() { return {number(), number32(), fixed<std::uint32_t>()}; }

void ByteReader::fail() const { throw damage_error(path_, "a record is malformed"); }

}  // namespace sufx
