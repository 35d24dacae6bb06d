// Parses one JSON object at a time with simdjson.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace sufx {

/// Beyond the standard, a parser accepts what Python's `json` module writes: `NaN` and `Infinity`
/// read as null, a lone surrogate as U+FFFD, and an integer may have any size.
class JsonParser {
 public:
  struct Value {
    enum class Kind : std::uint8_t { kMissing, kString, kInteger, kOther };

    Kind kind = Kind::kMissing;
    /// A string, an integer's digits, or words such as "an array". It lasts until the next call.
    std::string_view text{};
  };

  /// The first parser loads simdjson's shared library, which spares all other runs that time.
  /// Throws `Error` if the library is missing.
  JsonParser();
  ~JsonParser();

  /// Parses `json`, which it may change. Returns why that is not a JSON object, or "" if it is one.
  [[nodiscard]] std::string_view parse(std::string& json);
  /// Whether the last object had a lone surrogate.
  [[nodiscard]] bool has_lone_surrogate() const;

  /// Follows keys and array indices that dots separate. A key that itself has dots takes
  /// precedence, and of equal keys the last counts. The last parse must have succeeded.
  [[nodiscard]] Value at(std::string_view path);
  /// Returns the paths of up to `most` of the object's scalars, the shallowest first. An array
  /// shows only its first element.
  [[nodiscard]] std::vector<std::string> paths(std::size_t most) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace sufx
