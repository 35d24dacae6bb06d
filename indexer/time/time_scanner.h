// Reading the parts of dates and times.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "indexer/time/timestamp.h"

namespace sufx {

[[nodiscard]] constexpr bool is_ascii_digit(char byte) { return byte >= '0' && byte <= '9'; }
[[nodiscard]] constexpr bool is_ascii_letter(char byte) {
  return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/// Each call that returns true has taken something from the front of `rest`, and put it in `stamp`.
/// The calls for whole parts take nothing if they fail.
struct TimeScanner {
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return ahead < rest.size() ? rest[ahead] : '\0';
  }
  /// Counts the digits that come next.
  [[nodiscard]] std::size_t digits() const;

  bool skip(char byte);
  bool skip(std::string_view word);
  bool skip_spaces();
  /// Takes from `least` to `most` digits, whatever follows them.
  bool number(std::size_t least, std::size_t most, int& value);

  bool month_name();
  bool weekday_name();
  /// Takes `H:MM:SS` with any fraction and any AM or PM. Seconds may be missing if so allowed.
  bool clock(bool needs_seconds = true);
  bool fraction();
  /// Takes `Z`, an offset, or an abbreviation that has only one meaning.
  bool zone();
  /// Takes seconds since 1970, or milliseconds, microseconds or nanoseconds, from 2001 to 2065.
  bool epoch();

  /// Whether `stamp` names a day that exists, in 1970 or later.
  [[nodiscard]] bool has_valid_date() const;

  std::string_view rest;
  Timestamp stamp{};

 private:
  /// Returns the number, from 1, of the three letters of `names` that come next, or 0.
  int name_among(std::string_view names);
  [[nodiscard]] bool ends_field() const;
  void half_of_day(int& hour);
  /// `least_digits` is for the hours. An offset without minutes must end its field.
  bool zone_offset(std::size_t least_digits = 2);
};

}  // namespace sufx
