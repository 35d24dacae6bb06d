// zstd, with the settings for each kind of data in an index.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace sufx {

enum class Content : std::uint8_t { kText, kTable };

/// Returns one zstd frame that states its content's size. Thread-safe.
[[nodiscard]] std::string compress(std::string_view bytes, Content content);

/// Returns the content of one zstd frame. Throws the `Error` for a damaged index at `path` if it
/// is malformed or, before allocating anything, if it claims more than `limit` bytes. Thread-safe.
[[nodiscard]] std::string decompress(std::string_view frame, std::size_t limit,
                                     std::string_view path);

}  // namespace sufx
