// A format of times that the user gives.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/time/timestamp.h"

namespace sufx {

/// The directives are those of strptime, and `%f` for the digits of a fraction.
class TimeFormat {
 public:
  /// Throws `Error` if no text could have this format.
  explicit TimeFormat(std::string_view format);

  /// Returns the first time in `text` that begins before `limit`, and not inside a word or number.
  [[nodiscard]] std::optional<Timestamp> find(std::string_view text, std::size_t limit) const;

 private:
  [[nodiscard]] std::optional<Timestamp> read(const std::string& text, std::size_t begin) const;

  std::vector<std::string> parts_;  // A fraction stands between each two.
};

}  // namespace sufx
