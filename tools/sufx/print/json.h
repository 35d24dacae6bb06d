// One line of JSON.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

namespace sufx::cli {

using JsonField = std::pair<std::string_view, std::variant<std::uint64_t, std::string_view>>;

/// An object with these fields in this order, and a newline. It is all printable ASCII. A string
/// that is not UTF-8 goes under `KEY_base64`.
[[nodiscard]] std::string json_line(std::initializer_list<JsonField> fields);

}  // namespace sufx::cli
