// Writing JSON objects, one to a line, as the protocol and the command's --json do.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace sufx {

struct JsonText;
using JsonField =
    std::pair<std::string_view,
              std::variant<std::uint64_t, bool, double, std::string_view, const JsonText*>>;

/// A serialized JSON value, in printable ASCII.
struct JsonText {
  class Array {
   public:
    void add(const JsonText& value) { (text_ += text_.size() > 1 ? "," : "") += value.text; }
    [[nodiscard]] JsonText take() { return {std::move(text_ += ']')}; }

   private:
    std::string text_ = "[";
  };

  /// Makes an object of `fields`, in order. A string that is not UTF-8 goes under `KEY_base64`.
  [[nodiscard]] static JsonText object(const std::vector<JsonField>& fields);

  /// Makes a string of `utf8`, as in an object.
  [[nodiscard]] static JsonText string(std::string_view utf8);
  /// Makes a string of `utf8`, in which, unlike in an object, characters beyond ASCII stay as they
  /// are.
  [[nodiscard]] static JsonText plain_string(std::string_view utf8);

  std::string text;
};

[[nodiscard]] inline std::string json_line(const std::vector<JsonField>& fields) {
  return JsonText::object(fields).text += '\n';
}

[[nodiscard]] std::string to_base64(std::string_view bytes);
/// Returns none if `text` is not valid base64.
[[nodiscard]] std::optional<std::string> from_base64(std::string_view text);

}  // namespace sufx
