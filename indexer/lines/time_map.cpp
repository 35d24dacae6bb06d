#include "indexer/lines/time_map.h"

#include <algorithm>

#include "indexer/query/query.h"

namespace sufx {
namespace {

bool overlap(TimeRange first, TimeRange second) {
  return std::max(first.since, second.since) < std::min(first.until, second.until);
}

TimeRange times_in(const TimeSpan& span, LocalZone& zone) {
  if (span.lacks_some) return {};
  TimeSpan::Extremes all = span.zoned;
  if (!span.local.is_empty()) {
    all.add(zone.earliest_from(span.local.first));
    all.add(zone.latest_until(span.local.last));
  }
  if (all.is_empty()) return {Time::max(), Time::min()};
  return {Time(std::chrono::seconds(all.first)), Time(std::chrono::seconds(all.last + 1))};
}

}  // namespace

TimeMap::TimeMap(const IndexReader& index, const Query& query, LineClock& clock)
    : index_(index), query_(query), clock_(clock) {
  const TimeRange wanted = TimeRange::of(query);
  Range rest = index.totals().kept();
  const auto add = [&](std::uint64_t end, TimeRange times) {
    end = std::clamp(end, rest.begin, rest.end);
    if (end > rest.begin && overlap(times, wanted)) entries_.push_back({{rest.begin, end}, times});
    rest.begin = end;
  };
  if (clock.agrees_with_spans()) {
    if (!has_time_range(query))
      entries_.reserve(std::min<std::uint64_t>(rest.size() / (Frame::kLargest * 7 / 8), 1 << 20));
    LocalZone zone;
    index.catalogue().scan_time_spans(rest.begin, [&](const TimeSpan& span) {
      add(span.start, {});
      add(span.end(), times_in(span, zone));
      return true;
    });
  }
  add(rest.end, {});
}

// A timestamp also stands for the lines after it that have none, which may lie in any later span.
std::optional<Places> TimeMap::places_of(TimeRange times) const {
  std::vector<Range> ranges;
  std::uint64_t bytes = 0;
  for (const auto& [range, own] : entries_) {
    if (!overlap(own, times)) continue;
    if (ranges.empty() || ranges.back().end != range.begin) ranges.push_back(range);
    ranges.back().end = range.end;
    bytes += range.size();
  }
  if (bytes > index_.totals().kept().size() / 2) return std::nullopt;

  TextReader text(index_);
  Places places;
  for (const auto& [document, part] : parts_at(index_, query_, ranges)) {
    if (document->timestamps == Document::Timestamps::kNone) continue;
    const std::uint64_t done =
        !places.empty() && places.back().document == document ? places.back().offsets.end : 0;
    if (part.end <= done) continue;
    if (done == 0 || part.begin > done)
      places.push_back({document, {text.start_of_line(*document, part.begin), 0}});
    const std::uint64_t after = text.end_of_line(*document, part.end - 1) + 1;
    places.back().offsets.end = clock_.next_timestamp(text, *document, {after, document->size});
  }
  return places;
}

Places TimeMap::places_without_time() const {
  TextReader text(index_);
  Places places = all_places(index_, query_);
  for (auto& [document, offsets] : places)
    offsets.end = clock_.next_timestamp(text, *document, offsets);
  std::erase_if(places, [](const Stripe& stripe) { return stripe.offsets.size() == 0; });
  return places;
}

}  // namespace sufx
