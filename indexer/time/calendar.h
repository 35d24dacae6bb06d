// Dates, and the local zone.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace sufx {

/// Seconds since 1970. *Civil* seconds are a clock's reading in some zone, counted as if in UTC.
using Seconds = std::int64_t;

inline constexpr Seconds kMinute = 60;
inline constexpr Seconds kHour = 60 * kMinute;
inline constexpr Seconds kDay = 24 * kHour;

/// Rounds down, also below 0.
[[nodiscard]] constexpr Seconds floor_to(Seconds time, Seconds unit) {
  return time - (time % unit + unit) % unit;
}

template <class Duration>
[[nodiscard]] Seconds seconds_of(std::chrono::sys_time<Duration> time) {
  return std::chrono::floor<std::chrono::seconds>(time).time_since_epoch().count();
}

/// Returns the civil time at which a day begins, or none if there is no such day.
[[nodiscard]] std::optional<Seconds> start_of_day(int year, int month, int day);
[[nodiscard]] std::chrono::year_month_day date_of(Seconds civil);

/// The zone of `TZ`, or else the system's. It caches the last day's offsets, so one thread uses it.
class LocalZone {
 public:
  LocalZone();

  /// The seconds that local time is ahead of UTC.
  [[nodiscard]] static Seconds offset_at(Seconds utc);

  /// Where clocks go back, a time that occurs twice is taken for the first. A time that they skip
  /// is read with the offset before the change.
  [[nodiscard]] Seconds to_utc(Seconds civil);
  /// `to_utc` of this or any later civil time is not before the result.
  [[nodiscard]] Seconds earliest_from(Seconds civil);
  /// `to_utc` of this or any earlier civil time is not after the result.
  [[nodiscard]] Seconds latest_until(Seconds civil);

 private:
  void turn_to(Seconds civil);

  std::optional<Seconds> day_;
  Seconds before_ = 0;  // The offsets well before and well after that day.
  Seconds after_ = 0;
};

}  // namespace sufx
