#include "indexer/format/checksum.h"

#include <zlib.h>

namespace sufx {

std::uint32_t checksum(std::string_view bytes, std::uint32_t before) {
  if (bytes.empty()) return before;  // zlib starts afresh on a null pointer.
  return static_cast<std::uint32_t>(
      crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::uint32_t join_checksums(std::uint32_t first, std::uint32_t second, std::uint32_t second_size) {
  return static_cast<std::uint32_t>(crc32_combine(first, second, second_size));
}

}  // namespace sufx
