// Where in an index the lines of some times may lie.
#pragma once

#include <optional>
#include <vector>

#include "indexer/lines/line_clock.h"
#include "indexer/lines/places.h"

namespace sufx {

/// The times from `since` up to, but without, `until`.
struct TimeRange {
  [[nodiscard]] static TimeRange of(const Query& query) {
    return {query.since.value_or(Time::min()), query.until.value_or(Time::max())};
  }

  Time since = Time::min();
  Time until = Time::max();
};

/// Reads the index's spans once, which takes O(text / 64 KiB).
class TimeMap {
 public:
  /// A range of the stream, and the times that its timestamps may have.
  struct Entry {
    Range range;
    TimeRange times;
  };

  /// The arguments must outlive the map. It leaves out what lies outside the query's times.
  TimeMap(const IndexReader& index, const Query& query, LineClock& clock);

  /// They are in the order of the stream. Text without timestamps is in none.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  /// Returns places that have all the lines of these times. Returns none if those would be most of
  /// the text.
  [[nodiscard]] std::optional<Places> places_of(TimeRange times) const;
  /// Returns exactly the lines without a time. It reads the beginning of each document with times.
  [[nodiscard]] Places places_without_time() const;

 private:
  const IndexReader& index_;
  const Query& query_;
  LineClock& clock_;
  std::vector<Entry> entries_;
};

}  // namespace sufx
