// The one checksum of the index file. A CRC can be continued, and no change to one byte escapes it.
#pragma once

#include <cstdint>
#include <string_view>

namespace sufx {

/// The CRC-32 of `bytes`, continuing from that of what came before them.
[[nodiscard]] std::uint32_t checksum(std::string_view bytes, std::uint32_t before = 0);

/// The checksum of two strings together, from theirs and the second one's size.
[[nodiscard]] std::uint32_t join_checksums(std::uint32_t first, std::uint32_t second,
                                           std::uint32_t second_size);

}  // namespace sufx
