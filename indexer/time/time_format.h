// A format of times that the user gives.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "indexer/time/timestamp.h"

namespace sufx {

/// The directives are those of strptime, and one `%f` for the digits of a fraction.
class TimeFormat {
 public:
  /// Throws `Error` if no text could have this format.
  explicit TimeFormat(std::string_view format);

  /// Returns the first time in `text` that begins before `limit`, and not inside a word or number.
  [[nodiscard]] std::optional<Timestamp> find(std::string_view text, std::size_t limit) const;

 private:
  [[nodiscard]] std::optional<Timestamp> read(std::string text) const;

  std::string format_;                          // It lacks the `%f`,
  std::optional<std::string> before_fraction_;  // which follows this beginning of it.
};

}  // namespace sufx
