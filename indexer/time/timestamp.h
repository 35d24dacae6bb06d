// A time as it is written, which may lack its zone, its year or its whole date.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "indexer/time/calendar.h"
#include "sufx/range.h"
#include "sufx/times.h"

namespace sufx {

struct Timestamp {
  /// Without a year, this takes the latest that does not put it after `written`; without a month,
  /// the latest such day. The result is UTC if there is an `offset`, and otherwise civil.
  [[nodiscard]] Seconds seconds(Seconds written) const;
  [[nodiscard]] Time time(Seconds written, LocalZone& zone) const;

  /// 0 stands for a part that is not written.
  int year = 0;
  int month = 0;
  int day = 0;
  /// Seconds from that day's beginning.
  Seconds clock = 0;
  std::int64_t microseconds = 0;
  /// The seconds that its zone is ahead of UTC. Without this the time is local.
  std::optional<Seconds> offset{};
  /// Where it stands in its text.
  Range place{};
};

}  // namespace sufx
