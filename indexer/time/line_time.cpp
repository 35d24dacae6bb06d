#include "indexer/time/line_time.h"

#include <algorithm>
#include <array>

#include "indexer/time/time_scanner.h"

namespace sufx {
namespace {

constexpr std::size_t kNearTheStart = 128;
constexpr std::size_t kLongestDate = 32;  // The most that comes before a clock's first colon.

constexpr auto kTimeKeys = std::to_array<std::string_view>(
    {"time", "timestamp", "@timestamp", "ts", "t", "@t", "date", "datetime", "asctime", "Time",
     "Timestamp", "eventTime", "time_local", "time_iso8601", "__REALTIME_TIMESTAMP"});

// Each of these reads one form from the front of a scanner.

/// 2026-03-02T08:00:01Z, and 2026/03/02 08:00:01.
bool read_year_first(TimeScanner& in) {
  Timestamp& stamp = in.stamp;
  const char separator = in.peek(4);
  if (separator != '-' && separator != '/' && separator != '.') return false;
  if (!in.number(4, 4, stamp.year) || stamp.year == 0 || !in.skip(separator) ||
      !in.number(2, 2, stamp.month) || !in.skip(separator) || !in.number(2, 2, stamp.day))
    return false;
  if (!(in.skip('T') || in.skip_spaces() || in.skip('_') || in.skip('-')) || !in.clock(false))
    return false;
  in.zone();
  return true;
}

/// 02/Mar/2026:08:00:01 +0000, and 2 Mar 2026 08:00:01.
bool read_day_first(TimeScanner& in) {
  if (!in.number(1, 2, in.stamp.day)) return false;
  const char separator = in.peek();
  if (separator != '/' && separator != '-' && separator != ' ') return false;
  if (!in.skip(separator) || !in.month_name() || !in.skip(separator) ||
      !in.number(4, 4, in.stamp.year) || !(in.skip(':') || in.skip_spaces()) || !in.clock())
    return false;
  in.zone();
  return true;
}

/// Mar  2 08:00:01, Mon Mar  2 08:00:01 UTC 2026, and Mar 2, 2026 8:00:01 AM.
bool read_month_first(TimeScanner& in) {
  const bool has_weekday = in.weekday_name() && in.skip_spaces();
  if (!in.month_name() || !in.skip_spaces() || !in.number(1, 2, in.stamp.day)) return false;
  in.skip(',');
  if (!in.skip_spaces()) return false;
  if (in.digits() == 4 && in.number(4, 4, in.stamp.year)) {
    in.skip(',');
    if (!in.skip_spaces()) return false;
  }
  if (!in.clock()) return false;
  if (!has_weekday && in.stamp.year == 0) return true;  // In syslog, a host's name comes next.
  const bool has_zone = in.zone();
  TimeScanner later = in;
  if (!has_zone && is_ascii_letter(later.peek(1)) && later.skip(' ')) {
    for (int letters = 0; letters < 5 && is_ascii_letter(later.peek()); ++letters)
      later.rest.remove_prefix(1);
  }
  if (in.stamp.year == 0 && later.skip_spaces() && later.digits() == 4 &&
      later.number(4, 4, later.stamp.year) && later.has_valid_date()) {
    in = later;
    if (!has_zone) in.zone();
  }
  return true;
}

/// 2026 Mar  2 08:00:01.
bool read_year_and_month_name(TimeScanner& in) {
  return in.number(4, 4, in.stamp.year) && in.skip(' ') && read_month_first(in);
}

/// I0302 08:00:01.123456, and I20260302 08:00:01.123456.
bool read_glog(TimeScanner& in) {
  if (!(in.skip('I') || in.skip('W') || in.skip('E') || in.skip('F'))) return false;
  if (in.digits() == 8) in.number(4, 4, in.stamp.year);
  return in.number(2, 2, in.stamp.month) && in.number(2, 2, in.stamp.day) && in.skip(' ') &&
         in.clock();
}

/// 20260302T080001Z.
bool read_basic(TimeScanner& in) {
  int hour = 0;
  int minute = 0;
  int second = 0;
  if (in.peek(8) != 'T' || !in.number(4, 4, in.stamp.year) || in.stamp.year == 0 ||
      !in.number(2, 2, in.stamp.month) || !in.number(2, 2, in.stamp.day) || !in.skip('T') ||
      in.digits() != 6 || !in.number(2, 2, hour) || !in.number(2, 2, minute) ||
      !in.number(2, 2, second) || hour > 23 || minute > 59 || second > 60)
    return false;
  in.stamp.clock = hour * kHour + minute * kMinute + second;
  in.fraction();
  in.zone();
  return true;
}

bool read_epoch(TimeScanner& in) { return in.epoch(); }

template <class... Forms>
std::optional<Timestamp> read_at(std::string_view text, std::size_t at, Forms... forms) {
  TimeScanner in;
  if (!((forms(in = {text.substr(at)}) && in.has_valid_date()) || ...)) return std::nullopt;
  in.stamp.place = {at, text.size() - in.rest.size()};
  return in.stamp;
}

/// A form without a colon could be any number, so it counts only where nothing else comes first.
std::optional<Timestamp> read_leading_number(std::string_view text) {
  TimeScanner in{text};
  if (text.starts_with("type=") || text.starts_with("node=")) {  // This is a line of auditd.
    in.rest.remove_prefix(std::min(text.find("msg=audit("), text.size()));
    in.skip("msg=audit(");
  } else if (!in.skip('[') && !in.skip("ts=") && !in.skip("time=")) {
    in.skip("timestamp=");
  }
  if (!is_ascii_digit(in.peek())) return std::nullopt;
  return read_at(text, text.size() - in.rest.size(), read_epoch, read_basic);
}

bool ends_in_colour_code(std::string_view text) {
  if (!text.ends_with('m')) return false;
  text.remove_suffix(1);
  return text.substr(0, text.find_last_not_of("0123456789;") + 1).ends_with("\x1b[");
}

std::optional<Timestamp> read_beginning_at(std::string_view text, std::size_t at) {
  const char before = at == 0 ? ' ' : text[at - 1];
  if (is_ascii_digit(text[at]) && !is_ascii_digit(before))
    return read_at(text, at, read_year_first, read_day_first, read_year_and_month_name);
  if (is_ascii_letter(text[at]) &&
      (!is_ascii_letter(before) || ends_in_colour_code(text.substr(0, at))))
    return read_at(text, at, read_month_first, read_glog);
  return std::nullopt;
}

// Most text has no colon between two digits, and is passed over at the speed of `memchr`.
std::optional<Timestamp> find_built_in(std::string_view text) {
  if (const std::optional<Timestamp> stamp = read_leading_number(text)) return stamp;
  const std::string_view head = text.substr(0, kNearTheStart + kLongestDate);
  std::size_t at = 0;
  for (std::size_t colon = 0; (colon = head.find(':', colon + 1)) < head.size() - 1;) {
    if (!is_ascii_digit(head[colon - 1]) || !is_ascii_digit(head[colon + 1])) continue;
    for (at = std::max(at, colon - std::min(colon, kLongestDate));
         at < std::min(colon, kNearTheStart); ++at) {
      if (const std::optional<Timestamp> stamp = read_beginning_at(text, at)) return stamp;
    }
  }
  return std::nullopt;
}

std::optional<Timestamp> find_near_start(std::string_view text, const TimeFormat* format) {
  if (text.empty()) return std::nullopt;
  const std::optional<Timestamp> built_in = find_built_in(text);
  const std::optional<Timestamp> own =
      format != nullptr ? format->find(text, kNearTheStart) : std::nullopt;
  return own && !(built_in && built_in->place.begin < own->place.begin) ? own : built_in;
}

/// Returns the offset of the quote that ends the JSON string whose content begins at `at`.
std::size_t end_of_json_string(std::string_view line, std::size_t at) {
  for (; (at = line.find('"', at)) != std::string_view::npos; ++at) {
    if ((at - line.find_last_not_of('\\', at - 1)) % 2 == 1) return at;
  }
  return line.size();
}

/// `at` is just after a key. An object, such as MongoDB's, may hold the time.
std::optional<Timestamp> read_json_value(std::string_view line, std::size_t at,
                                         const TimeFormat* format) {
  at = line.find_first_not_of(" \t", at);
  if (at == std::string_view::npos || line[at] != ':') return std::nullopt;
  at = std::min(line.find_first_not_of(" \t", at + 1), line.size());
  std::string_view value = line.substr(at, kNearTheStart);
  const bool is_string = value.starts_with('"');
  at += is_string ? 1 : 0;
  value = is_string ? value.substr(1, value.find('"', 1) - 1)
                    : value.substr(0, value.find_first_of(",}"));
  std::optional<Timestamp> stamp = find_near_start(value, format);
  if (stamp) stamp->place = {at + stamp->place.begin, at + stamp->place.end};
  return stamp;
}

/// Looks at the keys of the outermost object. The line may be cut short.
std::optional<Timestamp> find_in_json(std::string_view line, const TimeFormat* format) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char byte = line[at];
    depth += byte == '{' || byte == '[' ? 1 : byte == '}' || byte == ']' ? -1 : 0;
    if (byte != '"') continue;
    const std::size_t begin = at + 1;
    at = end_of_json_string(line, begin);
    if (depth != 1 || std::ranges::count(kTimeKeys, line.substr(begin, at - begin)) == 0) continue;
    if (const std::optional<Timestamp> stamp = read_json_value(line, at + 1, format)) return stamp;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Timestamp> find_timestamp(std::string_view line, const TimeFormat* format) {
  if (line.empty()) return std::nullopt;
  line = line.substr(0, deciding_size(line[0]));
  if (line[0] == '{') {
    if (const std::optional<Timestamp> stamp = find_in_json(line, format)) return stamp;
  }
  return find_near_start(line, format);
}

}  // namespace sufx
