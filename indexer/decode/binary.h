// Telling the user what an input is, when it is kept although it is not UTF-8 text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sufx {

/// If `head` begins a known format that hides its text and is not decoded, returns what to say
/// after the input's name. Otherwise empty.
[[nodiscard]] std::string foreign_format_warning(std::string_view head);

/// Whether `bytes` have a NUL, or more control characters than text in any code page has.
[[nodiscard]] bool looks_binary(std::string_view bytes);

/// What to say, after its name, of an input whose byte at `offset` is not UTF-8.
[[nodiscard]] std::string not_utf8(std::uint64_t offset, bool is_binary);

}  // namespace sufx
