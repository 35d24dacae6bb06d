// The times that a user gives and is shown.
#include "sufx/times.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ctime>
#include <utility>

#include "indexer/time/time_scanner.h"
#include "sufx/error.h"

namespace sufx {
namespace {

constexpr std::int64_t kLongestAge = kDay * 366 * 200 * 1000;
constexpr auto kAgeUnits =
    std::to_array<std::pair<std::string_view, std::int64_t>>({{"ms", 1},
                                                              {"s", 1000},
                                                              {"min", kMinute * 1000},
                                                              {"m", kMinute * 1000},
                                                              {"h", kHour * 1000},
                                                              {"d", kDay * 1000},
                                                              {"w", 7 * kDay * 1000}});

std::optional<std::chrono::milliseconds> read_age(std::string_view text) {
  TimeScanner in{text};
  std::int64_t sum = 0;
  do {
    int count = 0;
    if (!in.number(1, 9, count)) return std::nullopt;
    const auto* const unit =
        std::ranges::find_if(kAgeUnits, [&in](const auto& each) { return in.skip(each.first); });
    if (unit == kAgeUnits.end() || (sum += count * unit->second) > kLongestAge) return std::nullopt;
  } while (!in.rest.empty());
  return std::chrono::milliseconds(sum);
}

/// Reads ISO 8601, of which any end after the year may be missing.
bool read_beginning_of_iso(TimeScanner& in) {
  Timestamp& stamp = in.stamp = {.month = 1, .day = 1};
  if (!in.number(4, 4, stamp.year) || stamp.year == 0) return false;
  if (in.rest.empty()) return true;
  if (!in.skip('-') || !in.number(2, 2, stamp.month)) return false;
  if (in.rest.empty()) return true;
  if (!in.skip('-') || !in.number(2, 2, stamp.day)) return false;
  if (in.rest.empty()) return true;
  if (!in.skip('T') && !in.skip(' ')) return in.zone();
  if (int hour = 0; !in.clock(false)) {
    if (!in.number(2, 2, hour) || hour > 23) return false;
    stamp.clock = hour * kHour;
  }
  in.zone();
  return true;
}

/// Reads `today` or `yesterday`, a time of day, or one and then the other.
bool read_recent_day(TimeScanner& in, Seconds now) {
  const bool is_yesterday = in.skip("yesterday");
  const bool has_word = is_yesterday || in.skip("today");
  const std::chrono::year_month_day date =
      date_of(now + LocalZone::offset_at(now) - (is_yesterday ? kDay : 0));
  in.stamp = {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
              static_cast<int>(static_cast<unsigned>(date.day()))};
  if (has_word && !in.skip_spaces()) return true;
  return in.clock(false);
}

}  // namespace

std::chrono::milliseconds parse_age(std::string_view text) {
  if (const auto age = read_age(text)) return *age;
  throw Error("'" + std::string(text) + "' is not an age, such as 90m, 12h or 7d, up to 200 years");
}

Time parse_time(std::string_view text, std::chrono::system_clock::time_point now) {
  if (const auto age = read_age(text == "now" ? "0s" : text))
    return std::chrono::floor<Time::duration>(now) - *age;
  LocalZone zone;
  TimeScanner in{text};
  const bool is_read =
      in.digits() == 4 ? read_beginning_of_iso(in) : read_recent_day(in, seconds_of(now));
  if (!is_read || !in.rest.empty() || !start_of_day(in.stamp.year, in.stamp.month, in.stamp.day)) {
    throw Error("'" + std::string(text) +
                "' is not a time, such as 2026-03-02T08:00, 2026-03, 14:30, yesterday or 90m");
  }
  return in.stamp.time(0, zone);
}

std::string format_time(Time time) {
  const std::time_t seconds = seconds_of(time);
  std::tm fields{};
  std::array<char, 64> written{};
  tzset();
  localtime_r(&seconds, &fields);
  const std::string_view text(written.data(), std::strftime(written.data(), written.size(),
                                                            "%Y-%m-%dT%H:%M:%S%z", &fields));
  return std::string(text.substr(0, text.size() - 2))
      .append(1, ':')
      .append(text.substr(text.size() - 2));
}

}  // namespace sufx
