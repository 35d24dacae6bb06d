#include "indexer/format/checksum.h"

#include <libdeflate.h>
#include <zlib.h>

namespace sufx {

std::uint32_t checksum(std::string_view bytes, std::uint32_t before) {
  if (bytes.empty()) return before;  // A null pointer would reset the CRC.
  return libdeflate_crc32(before, bytes.data(), bytes.size());  // Much faster than zlib's.
}

std::uint32_t join_checksums(std::uint32_t first, std::uint32_t second, std::uint32_t second_size) {
  return static_cast<std::uint32_t>(crc32_combine(first, second, second_size));
}

}  // namespace sufx
