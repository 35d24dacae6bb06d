#include "indexer/lines/histogram.h"

#include <array>
#include <map>
#include <utility>

#include "indexer/lines/passing_lines.h"

namespace sufx {
namespace {

constexpr std::uint64_t kMostBins = 10'000;

/// The width of a bin: so many seconds, or so many months.
struct BinWidth {
  Seconds seconds = 0;
  int months = 0;
};

// Each width up to 15 minutes divides the offset of every zone.
constexpr auto kBinWidths = std::to_array<BinWidth>({{1},
                                                     {5},
                                                     {15},
                                                     {kMinute},
                                                     {5 * kMinute},
                                                     {15 * kMinute},
                                                     {kHour},
                                                     {3 * kHour},
                                                     {6 * kHour},
                                                     {kDay},
                                                     {7 * kDay},
                                                     {0, 1},
                                                     {0, 3},
                                                     {0, 12},
                                                     {0, 120},
                                                     {0, 1200},
                                                     {0, 12'000},
                                                     {0, 120'000}});
constexpr std::size_t kCoarsestTally = 5;

/// Returns the civil time at which the bin begins that comes `ahead` bins after that of `civil`.
Seconds civil_edge(Seconds civil, BinWidth width, int ahead) {
  constexpr Seconds kFirstMonday = 4 * kDay;
  if (width.months == 0)
    return floor_to(civil - kFirstMonday, width.seconds) + kFirstMonday + ahead * width.seconds;
  const std::chrono::year_month_day date = date_of(civil);
  const int month = 12 * static_cast<int>(date.year()) +
                    static_cast<int>(static_cast<unsigned>(date.month())) - 1;
  const int first = (month / width.months + ahead) * width.months;
  return start_of_day(first / 12, first % 12 + 1, 1).value();
}

/// Returns the edges of bins from `first` to beyond `last`, or none if there would be too many.
/// Bins of up to an hour are even, and longer ones follow the local clock.
std::vector<Seconds> bin_edges(Seconds first, Seconds last, BinWidth width, std::uint64_t most) {
  LocalZone zone;
  const Seconds offset = LocalZone::offset_at(first);
  std::vector<Seconds> edges;
  for (int bin = 0; edges.empty() || edges.back() <= last; ++bin) {
    if (edges.size() > most) return {};
    const Seconds civil = civil_edge(first + offset, width, bin);
    edges.push_back(width.months == 0 && width.seconds <= kHour ? civil - offset
                                                                : zone.to_utc(civil));
  }
  return edges;
}

/// Counts times by the second, and more coarsely once no histogram could have such fine bins.
class TimeTally {
 public:
  void add(Seconds time) {
    const Seconds start = floor_to(time, kBinWidths.at(width_).seconds);
    if (last_ == counts_.end() || last_->first != start) last_ = counts_.try_emplace(start).first;
    ++last_->second;
    if (counts_.size() <= kMostBins || width_ == kCoarsestTally) return;
    const Seconds coarser = kBinWidths.at(++width_).seconds;
    for (const auto& [each, count] : std::exchange(counts_, {}))
      counts_[floor_to(each, coarser)] += count;
    last_ = counts_.end();
  }

  [[nodiscard]] std::vector<TimeBin> bins(std::uint64_t most) const {
    if (counts_.empty()) return {};
    std::vector<Seconds> edges;
    for (std::size_t width = width_; edges.empty(); ++width)
      edges =
          bin_edges(counts_.begin()->first, counts_.rbegin()->first, kBinWidths.at(width), most);
    std::vector<TimeBin> bins;
    auto count = counts_.begin();
    for (std::size_t edge = 1; edge < edges.size(); ++edge) {
      TimeBin& bin = bins.emplace_back(TimeBin{Time(std::chrono::seconds(edges[edge - 1])),
                                               Time(std::chrono::seconds(edges[edge]))});
      for (; count != counts_.end() && count->first < edges[edge]; ++count)
        bin.lines += count->second;
    }
    return bins;
  }

 private:
  std::size_t width_ = 0;
  std::map<Seconds, std::uint64_t> counts_;
  std::map<Seconds, std::uint64_t>::iterator last_ = counts_.end();
};

}  // namespace

std::vector<TimeBin> histogram(const IndexReader& index, const Query& query,
                               std::uint64_t most_bins) {
  if (most_bins < 2 || most_bins > kMostBins) throw Error("a histogram has from 2 to 10,000 bins");
  LineTest test(index, query, Wanted::kLines);
  LineClock clock(index, query.time_format);
  warn_of_documents_without_times(index, query, "are left out");
  const TimeRange times = TimeRange::of(query);
  PassingLines lines(index, test, clock, {TimeMap(index, query, clock).places_of(times), times});
  TimeTally tally;
  while (lines.next()) tally.add(seconds_of(lines.time()));
  return tally.bins(most_bins);
}

}  // namespace sufx
