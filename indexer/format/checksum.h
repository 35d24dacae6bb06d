// The index file's only checksum. A CRC can be extended, and detects every single-byte change.
#pragma once

#include <cstdint>
#include <string_view>

namespace sufx {

/// Returns the CRC-32 of `bytes`, continuing from `before`, the CRC-32 of the preceding bytes.
[[nodiscard]] std::uint32_t checksum(std::string_view bytes, std::uint32_t before = 0);

/// Returns the checksum of a concatenation, given both parts' checksums and the second's size.
[[nodiscard]] std::uint32_t join_checksums(std::uint32_t first, std::uint32_t second,
                                           std::uint32_t second_size);

}  // namespace sufx
