#include "indexer/io/json.h"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <nlohmann/json.hpp>

#include "indexer/text/characters.h"

namespace sufx {
namespace {

namespace it = boost::archive::iterators;

}  // namespace

std::string json_line(std::initializer_list<JsonField> fields) {
  nlohmann::ordered_json object;
  for (const auto& [name, value] : fields) {
    const std::string key(name);
    if (const auto* const number = std::get_if<std::uint64_t>(&value)) {
      object[key] = *number;
    } else if (const auto* const truth = std::get_if<bool>(&value)) {
      object[key] = *truth;
    } else if (const auto text = std::get<std::string_view>(value); is_utf8(text)) {
      object[key] = text;
    } else {
      object[key + "_base64"] = to_base64(text);
    }
  }
  return object.dump(-1, ' ', /*ensure_ascii=*/true) + '\n';
}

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
