// Counting: the lists count what lies within them, and the rest is found.
#include <algorithm>
#include <mutex>
#include <unordered_map>

#include "indexer/parallel/in_parallel.h"
#include "indexer/query/confirm.h"
#include "indexer/query/literal_finder.h"
#include "indexer/query/searcher.h"
#include "indexer/store/stored_segment.h"

namespace sufx {
namespace {

// Up to so many are counted one by one, which uses a writer's trees too.
constexpr std::size_t kFewPatterns = 8;

/// A pattern goes on from what it shares with the one before, so sorted ones are quickest.
std::vector<Rank> count_in_list(const FmIndex& list, std::span<const std::string> patterns) {
  std::vector<Rank> counts;
  counts.reserve(patterns.size());
  std::vector<Interval> found = {{0, list.size()}};  // For each prefix of the last one.
  std::string_view last;
  for (const std::string_view pattern : patterns) {
    found.resize(std::min(found.size(), common_length(std::exchange(last, pattern), pattern) + 1));
    while (found.size() <= pattern.size() && found.back().size() > 0) {
      found.push_back(list.find(pattern.substr(found.size() - 1, 1), found.back()));
    }
    counts.push_back(found.back().size());
  }
  return counts;
}

}  // namespace

std::uint64_t Searcher::count(std::string_view pattern) {
  const Query query{{std::string(pattern)}};
  check_query(query);
  Plan plan = plan_count(index_, pattern, strategy_);
  const LiteralFinder finder(query);
  const auto count_among = [&](std::vector<Candidate> candidates, bool takes_hidden) {
    std::uint64_t count = 0;
    confirm(std::move(candidates), finder, {index_, query, takes_hidden}, scanned_, text_,
            [&](const Document&, const Hit&) {
              ++count;
              return 0;
            });
    return count;
  };
  return plan.counted + count_among(std::move(plan.candidates), false) -
         count_among(std::move(plan.excess), true);
}

std::vector<std::uint64_t> Searcher::count_each(std::span<const std::string> patterns) {
  std::vector<std::uint64_t> counts;
  if (patterns.size() <= kFewPatterns) {
    for (const std::string& pattern : patterns) counts.push_back(count(pattern));
    return counts;
  }
  Query query{{patterns.begin(), patterns.end()}};
  check_query(query);
  std::vector<std::string>& sorted = query.patterns;
  std::ranges::sort(sorted);
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());

  std::vector<Segment> listed;
  std::ranges::copy_if(index_.segments(), std::back_inserter(listed),
                       [this](const Segment& segment) {
                         return index_.catalogue().is_all_live({segment.start, segment.end()});
                       });
  const auto listed_at = [&](std::uint64_t position) {
    const auto segment = std::ranges::upper_bound(listed, position, {}, &Segment::end);
    return segment != listed.end() && segment->start <= position ? &*segment : nullptr;
  };
  std::vector<std::uint64_t> sums(sorted.size());
  std::mutex mutex;
  const std::uint64_t fitting = available_memory() / 4 / Segment::kLargest + 1;
  in_parallel(
      listed.size(), static_cast<unsigned>(std::min<std::uint64_t>(available_cores(), fitting)),
      [&](std::size_t at) {
        const std::vector<Rank> own = count_in_list(
            StoredSegment(index_.file(), listed[at], StoredSegment::Keeps::kAllPages), sorted);
        const std::scoped_lock lock(mutex);
        std::ranges::transform(sums, own, sums.begin(), std::plus());
      });
  // The text round a seam also has occurrences that a list has counted.
  Extent extent;
  const auto add_unlisted = [&](const Document& document, const Hit& hit) {
    if (extent.document != document.id || hit.begin - extent.offset >= extent.size) {
      extent = index_.catalogue().extent_at(document.id, hit.begin);
    }
    const std::uint64_t start = extent.start + (hit.begin - extent.offset);
    const Segment* const segment = listed_at(start);
    if (segment == nullptr ||
        start + (hit.end - hit.begin) > std::min(segment->end(), extent.end())) {
      ++sums[hit.pattern];
    }
    return 0;
  };
  find_literals(query, add_unlisted,
                [&](const Segment& segment) { return listed_at(segment.start) != nullptr; });
  for (const std::string& pattern : patterns) {
    counts.push_back(
        sums[static_cast<std::size_t>(std::ranges::lower_bound(sorted, pattern) - sorted.begin())]);
  }
  return counts;
}

}  // namespace sufx
