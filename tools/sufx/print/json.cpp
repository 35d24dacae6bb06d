#include "tools/sufx/print/json.h"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <nlohmann/json.hpp>

#include "tools/sufx/print/escape.h"

namespace sufx::cli {
namespace {

std::string base64(std::string_view bytes) {
  namespace it = boost::archive::iterators;
  using Digits = it::base64_from_binary<it::transform_width<const char*, 6, 8>>;
  std::string text(Digits(bytes.begin()), Digits(bytes.end()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

}  // namespace

std::string json_line(std::initializer_list<JsonField> fields) {
  nlohmann::ordered_json object;
  for (const auto& [name, value] : fields) {
    const std::string key(name);
    if (const auto* const number = std::get_if<std::uint64_t>(&value)) {
      object[key] = *number;
    } else if (const auto text = std::get<std::string_view>(value); is_utf8(text)) {
      object[key] = text;
    } else {
      object[key + "_base64"] = base64(text);
    }
  }
  return object.dump(-1, ' ', /*ensure_ascii=*/true) + '\n';
}

}  // namespace sufx::cli
