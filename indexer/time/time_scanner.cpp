#include "indexer/time/time_scanner.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace sufx {
namespace {

constexpr int kSomeLeapYear = 2000;
constexpr std::int64_t kMicrosecondsInASecond = 1'000'000;

// CST, IST and BST are each the name of several zones.
constexpr auto kZoneHours = std::to_array<std::pair<std::string_view, int>>(
    {{"UTC", 0},   {"GMT", 0},   {"CET", 1},   {"CEST", 2},  {"EET", 2},   {"EEST", 3},
     {"MSK", 3},   {"JST", 9},   {"KST", 9},   {"AEST", 10}, {"AEDT", 11}, {"EDT", -4},
     {"EST", -5},  {"MDT", -6},  {"MST", -7},  {"PDT", -7},  {"PST", -8},  {"AKDT", -8},
     {"AKST", -9}, {"HST", -10}, {"WET", 0},   {"WEST", 1},  {"SAST", 2},  {"HKT", 8},
     {"SGT", 8},   {"AWST", 8},  {"NZST", 12}, {"NZDT", 13}});

}  // namespace

std::size_t TimeScanner::digits() const {
  return static_cast<std::size_t>(std::ranges::find_if_not(rest, is_ascii_digit) - rest.begin());
}

bool TimeScanner::skip(char byte) {
  if (!rest.starts_with(byte)) return false;
  rest.remove_prefix(1);
  return true;
}

bool TimeScanner::skip(std::string_view word) {
  if (!rest.starts_with(word)) return false;
  rest.remove_prefix(word.size());
  return true;
}

bool TimeScanner::skip_spaces() {
  const bool has_any = peek() == ' ' || peek() == '\t';
  while (peek() == ' ' || peek() == '\t') rest.remove_prefix(1);
  return has_any;
}

bool TimeScanner::number(std::size_t least, std::size_t most, int& value) {
  std::size_t size = 0;
  int sum = 0;
  for (; size < most && is_ascii_digit(peek(size)); ++size) sum = 10 * sum + (rest[size] - '0');
  if (size < least) return false;
  rest.remove_prefix(size);
  value = sum;
  return true;
}

int TimeScanner::name_among(std::string_view names) {
  if (!is_ascii_letter(peek(2)) || is_ascii_letter(peek(3))) return 0;
  for (std::size_t at = 0; at < names.size(); at += 3) {
    if ((rest[0] | 0x20) == names[at] && (rest[1] | 0x20) == names[at + 1] &&
        (rest[2] | 0x20) == names[at + 2]) {
      rest.remove_prefix(3);
      return static_cast<int>(at / 3 + 1);
    }
  }
  return 0;
}

bool TimeScanner::month_name() {
  stamp.month = name_among("janfebmaraprmayjunjulaugsepoctnovdec");
  return stamp.month != 0;
}

bool TimeScanner::weekday_name() { return name_among("montuewedthufrisatsun") != 0; }

void TimeScanner::half_of_day(int& hour) {
  TimeScanner in = *this;
  if (!in.skip(' ')) in.skip("\u202f");  // Java writes a narrow space.
  const bool is_afternoon = in.skip("PM") || in.skip("pm");
  if (!(is_afternoon || in.skip("AM") || in.skip("am")) || is_ascii_letter(in.peek())) return;
  hour = hour % 12 + (is_afternoon ? 12 : 0);
  *this = in;
}

bool TimeScanner::clock(bool needs_seconds) {
  TimeScanner in = *this;
  int hour = 0;
  int minute = 0;
  int second = 0;
  if (!in.number(1, 2, hour) || !in.skip(':') || !in.number(2, 2, minute)) return false;
  if (in.peek() == ':' && is_ascii_digit(in.peek(1))) {
    if (!in.skip(':') || !in.number(2, 2, second)) return false;
    in.fraction();
  } else if (needs_seconds) {
    return false;
  }
  if (is_ascii_digit(in.peek()) || hour > 23 || minute > 59 || second > 60) return false;
  if (hour >= 1 && hour <= 12) in.half_of_day(hour);
  in.stamp.clock = hour * kHour + minute * kMinute + second;
  *this = in;
  return true;
}

// A comma or a colon before fewer than three digits more likely begins the next field.
bool TimeScanner::fraction() {
  if (peek() != '.' && peek() != ',' && peek() != ':') return false;
  TimeScanner in{rest.substr(1)};
  const std::size_t size = in.digits();
  if (size < (peek() == '.' ? 1U : 3U)) return false;
  stamp.microseconds = 0;
  for (std::size_t at = 0; at < 6; ++at)
    stamp.microseconds = 10 * stamp.microseconds + (at < size ? in.rest[at] - '0' : 0);
  rest.remove_prefix(1 + size);
  return true;
}

// This tells "+03 [7]" and "-03 2026" from "+10 points" and "-10-INFO".
bool TimeScanner::ends_field() const {
  if (peek() == ' ') return !is_ascii_letter(peek(1)) || (peek(1) <= 'Z' && peek(2) <= 'Z');
  return !is_ascii_letter(peek()) && peek() != '-' && peek() != '.' && peek() != '%';
}

bool TimeScanner::zone_offset(std::size_t least_digits) {
  if (peek() != '+' && peek() != '-') return false;
  TimeScanner in{rest.substr(1)};
  int hours = 0;
  int minutes = 0;
  if (!in.number(least_digits, 2, hours)) return false;
  if (in.peek() == ':' && is_ascii_digit(in.peek(1))) in.skip(':');
  if (!in.number(2, 2, minutes) && least_digits > 1 && !in.ends_field()) return false;
  if (is_ascii_digit(in.peek()) || hours > 14 || minutes > 45 || minutes % 15 != 0) return false;
  stamp.offset = (peek() == '-' ? -1 : 1) * (hours * kHour + minutes * kMinute);
  rest = in.rest;
  return true;
}

bool TimeScanner::zone() {
  if ((peek() | 0x20) == 'z' && !is_ascii_letter(peek(1))) {
    rest.remove_prefix(1);
    stamp.offset = 0;
    return true;
  }
  if (TimeScanner hours{rest.substr(0, 3), stamp}; peek(3) == ' ' && hours.zone_offset()) {
    *this = {rest.substr(3), hours.stamp};
    return true;
  }
  if (zone_offset()) return true;
  TimeScanner in = *this;
  in.skip(' ');
  if (!in.zone_offset()) {
    const auto* const named = std::ranges::find_if(kZoneHours, [&in](const auto& each) {
      return in.rest.starts_with(each.first) && !is_ascii_letter(in.peek(each.first.size()));
    });
    if (named == kZoneHours.end()) return false;
    in.skip(named->first);
    in.stamp.offset = named->second * kHour;
    if (named->second == 0) in.zone_offset(1);
  }
  *this = in;
  return true;
}

bool TimeScanner::epoch() {
  if (peek() != '1' && peek() != '2') return false;
  TimeScanner in{rest, {.year = 1970, .month = 1, .day = 1, .offset = 0}};
  const std::size_t size = digits();
  if (size == 1 && peek(1) == '.') {  // Some encoders of JSON write 1.7724096e+09.
    double value = 0;
    const char* const end = std::from_chars(rest.data(), rest.data() + rest.size(), value).ptr;
    if (value < 1e9 || value >= 3e9) return false;
    const auto microseconds = static_cast<std::int64_t>(value * 1e6);
    in.stamp.clock = microseconds / kMicrosecondsInASecond;
    in.stamp.microseconds = microseconds % kMicrosecondsInASecond;
    in.rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
  } else if (size == 10 || size == 13 || size == 16 || size == 19) {
    std::from_chars(rest.data(), rest.data() + 10, in.stamp.clock);
    for (std::size_t at = 10; at < 16; ++at)
      in.stamp.microseconds = 10 * in.stamp.microseconds + (at < size ? rest[at] - '0' : 0);
    in.rest.remove_prefix(size);
    if (size == 10 && in.peek() == '.') in.fraction();
  } else {
    return false;
  }
  if (is_ascii_letter(in.peek())) return false;
  *this = in;
  return true;
}

bool TimeScanner::has_valid_date() const {
  return (stamp.year == 0 || stamp.year >= 1970) &&
         start_of_day(stamp.year == 0 ? kSomeLeapYear : stamp.year, stamp.month, stamp.day);
}

}  // namespace sufx
