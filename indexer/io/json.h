// JSON objects, one to a line.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

namespace sufx {

using JsonField = std::pair<std::string_view, std::variant<std::uint64_t, bool, std::string_view>>;

/// An object with these fields in this order, and a newline. It is all printable ASCII. A string
/// that is not UTF-8 goes under `KEY_base64`.
[[nodiscard]] std::string json_line(std::initializer_list<JsonField> fields);

[[nodiscard]] std::string to_base64(std::string_view bytes);
/// None if `text` is not base64.
[[nodiscard]] std::optional<std::string> from_base64(std::string_view text);

}  // namespace sufx
