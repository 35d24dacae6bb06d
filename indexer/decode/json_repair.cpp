#include "indexer/decode/json_repair.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

namespace sufx {
namespace {

constexpr std::size_t kEscapeSize = 6;

/// Returns the UTF-16 unit of the `\u` escape that `text` begins with, or 0.
unsigned escaped_unit(std::string_view text) {
  unsigned unit = 0;
  if (text.size() < kEscapeSize || !text.starts_with("\\u")) return 0;
  const char* const end = text.begin() + kEscapeSize;
  return std::from_chars(text.begin() + 2, end, unit, 16).ptr == end ? unit : 0;
}

/// Copies the escape that `rest` begins with, and returns its size.
std::size_t repair_escape(std::string_view rest, RepairedJson& out) {
  const unsigned unit = escaped_unit(rest);
  const bool is_pair = unit >> 10U == 0xD800U >> 10U &&
                       escaped_unit(rest.substr(kEscapeSize)) >> 10U == 0xDC00U >> 10U;
  if (!is_pair && unit >> 11U == 0xD800U >> 11U) {
    out.text += "\\ufffd";
    out.had_lone_surrogate = true;
    return kEscapeSize;
  }
  const std::string_view escape = rest.substr(0, is_pair ? 2 * kEscapeSize : 2);
  out.text += escape;
  return escape.size();
}

template <class Number>
bool overflows(std::string_view token) {
  Number number{};
  const auto [end, failure] = std::from_chars(token.begin(), token.end(), number);
  return end == token.end() && failure == std::errc::result_out_of_range;
}

/// Copies the word, number or punctuation mark that `rest` begins with, and returns its size.
std::size_t repair_token(std::string_view rest, std::string& out) {
  const std::string_view token =
      rest.substr(0, std::max<std::size_t>(rest.find_first_of("{}[]:,\" \t\r"), 1));
  const bool has_leading_zero = token.substr(token[0] == '-' ? 1 : 0).starts_with('0');
  if (!has_leading_zero &&
      (token[0] == '-' ? overflows<std::int64_t>(token) : overflows<std::uint64_t>(token))) {
    out.append("\"").append(kIntegerMark).append(token).append("\"");
  } else if (token == "NaN" || token == "Infinity" || token == "-Infinity" ||
             overflows<double>(token)) {
    out += "null";
  } else {
    out += token;
  }
  return token.size();
}

}  // namespace

RepairedJson repair_json(std::string_view json) {
  RepairedJson out;
  for (bool is_in_string = false; !json.empty();) {
    std::size_t taken = 1;
    if (is_in_string && json[0] == '\\') {
      taken = repair_escape(json, out);
    } else if (is_in_string || json[0] == '"') {
      is_in_string = is_in_string != (json[0] == '"');
      out.text += json[0];
    } else {
      taken = repair_token(json, out.text);
    }
    json.remove_prefix(taken);
  }
  return out;
}

}  // namespace sufx
