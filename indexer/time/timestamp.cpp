#include "indexer/time/timestamp.h"

namespace sufx {
namespace {

// The zone of a log's writer is unknown, and may be 14 hours ahead. Times of writing are recorded
// to the hour.
constexpr Seconds kMostAheadOfWriting = 15 * kHour;
constexpr int kMostYearsToALeapDay = 8;

}  // namespace

Seconds Timestamp::seconds(Seconds written) const {
  const Seconds from_midnight = clock - offset.value_or(0);
  if (year != 0) return start_of_day(year, month, day).value_or(0) + from_midnight;
  const Seconds last_midnight = written + kMostAheadOfWriting - from_midnight;
  const int last_year = static_cast<int>(date_of(last_midnight).year());
  for (int each = last_year; each >= last_year - kMostYearsToALeapDay; --each) {
    const std::optional<Seconds> midnight = start_of_day(each, month, day);
    if (midnight && *midnight <= last_midnight) return *midnight + from_midnight;
  }
  // So much leeway would move a whole morning to the next day, so this trusts the local zone.
  const Seconds latest = written + kHour + (offset ? 0 : LocalZone::offset_at(written));
  return floor_to(latest - from_midnight, kDay) + from_midnight;
}

Time Timestamp::time(Seconds written, LocalZone& zone) const {
  const Seconds whole = offset ? seconds(written) : zone.to_utc(seconds(written));
  return Time(std::chrono::seconds(whole) + std::chrono::microseconds(microseconds));
}

}  // namespace sufx
