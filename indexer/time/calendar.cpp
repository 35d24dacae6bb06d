#include "indexer/time/calendar.h"

#include <algorithm>
#include <ctime>

namespace sufx {

std::optional<Seconds> start_of_day(int year, int month, int day) {
  if (month < 1 || month > 12 || day < 1 || day > 31) return std::nullopt;
  const std::chrono::year_month_day date(std::chrono::year(year),
                                         std::chrono::month(static_cast<unsigned>(month)),
                                         std::chrono::day(static_cast<unsigned>(day)));
  return date.ok() ? std::optional(seconds_of(std::chrono::sys_days(date))) : std::nullopt;
}

std::chrono::year_month_day date_of(Seconds civil) {
  return std::chrono::sys_days(std::chrono::days(floor_to(civil, kDay) / kDay));
}

LocalZone::LocalZone() { tzset(); }

Seconds LocalZone::offset_at(Seconds utc) {
  const std::time_t time = utc;
  std::tm fields{};
  return localtime_r(&time, &fields) != nullptr ? fields.tm_gmtoff : 0;
}

void LocalZone::turn_to(Seconds civil) {
  const Seconds day = floor_to(civil, kDay);
  if (day_ == day) return;
  day_ = day;
  before_ = offset_at(day - kDay);
  after_ = offset_at(day + 2 * kDay);
}

Seconds LocalZone::to_utc(Seconds civil) {
  turn_to(civil);
  const bool has_changed = before_ != after_ && offset_at(civil - before_) != before_ &&
                           offset_at(civil - after_) == after_;
  return civil - (has_changed ? after_ : before_);
}

Seconds LocalZone::earliest_from(Seconds civil) {
  turn_to(civil);
  return civil - std::max(before_, after_);
}

Seconds LocalZone::latest_until(Seconds civil) {
  turn_to(civil);
  return civil - std::min(before_, after_);
}

}  // namespace sufx
