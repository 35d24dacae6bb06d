// Warnings about an input that is indexed although it is not UTF-8 text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sufx {

/// Returns a warning to follow the input's name, if `head` begins a known format that hides its
/// text and is not decoded. Otherwise returns "".
[[nodiscard]] std::string foreign_format_warning(std::string_view head);

/// Whether `bytes` have a NUL, or more control characters than text in any code page has.
[[nodiscard]] bool looks_binary(std::string_view bytes);

/// Returns a warning to follow the name of an input whose byte at `offset` is not valid UTF-8.
[[nodiscard]] std::string not_utf8(std::uint64_t offset, bool is_binary);

}  // namespace sufx
