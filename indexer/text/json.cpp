#include "sufx/json.h"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <nlohmann/json.hpp>

#include "sufx/characters.h"

namespace sufx {
namespace {

namespace it = boost::archive::iterators;

}  // namespace

JsonText JsonText::object(const std::vector<JsonField>& fields) {
  const auto written = [](auto value) { return nlohmann::json(value).dump(); };
  std::string text = "{";
  for (const auto& [key, value] : fields) {
    const auto* const bytes = std::get_if<std::string_view>(&value);
    const bool is_binary = bytes != nullptr && !is_utf8(*bytes);
    text.append(text.size() > 1 ? ",\"" : "\"")
        .append(key)
        .append(is_binary ? "_base64\":" : "\":");
    if (bytes != nullptr) {
      text += is_binary ? string(to_base64(*bytes)).text : string(*bytes).text;
    } else if (const auto* const number = std::get_if<std::uint64_t>(&value)) {
      text += std::to_string(*number);
    } else if (const auto* const inner = std::get_if<const JsonText*>(&value)) {
      text += (*inner)->text;
    } else {
      text += std::holds_alternative<bool>(value) ? written(std::get<bool>(value))
                                                  : written(std::get<double>(value));
    }
  }
  return {std::move(text += '}')};
}

JsonText JsonText::string(std::string_view utf8) {
  return {nlohmann::json(utf8).dump(-1, ' ', /*ensure_ascii=*/true)};
}

JsonText JsonText::plain_string(std::string_view utf8) { return {nlohmann::json(utf8).dump()}; }

std::string to_base64(std::string_view bytes) {
  using Digits = it::base64_from_binary<it::transform_width<const char*, 6, 8>>;
  std::string text(Digits(bytes.begin()), Digits(bytes.end()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::optional<std::string> from_base64(std::string_view text) {
  const std::size_t digits = std::min(text.find('='), text.size());
  if (text.size() % 4 != 0 ||
      text.substr(digits) != std::string_view("==").substr(0, text.size() - digits)) {
    return std::nullopt;
  }
  using Bytes = it::transform_width<it::binary_from_base64<const char*>, 8, 6>;
  try {
    std::string bytes(Bytes(text.begin()), Bytes(text.end()));  // Padding reads as zeros.
    bytes.resize(digits * 3 / 4);
    return bytes;
  } catch (const it::dataflow_exception&) {
    return std::nullopt;
  }
}

}  // namespace sufx
