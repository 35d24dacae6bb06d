#include "indexer/query/count.h"

#include <algorithm>
#include <mutex>
#include <numeric>
#include <unordered_map>

#include "indexer/parallel/in_parallel.h"
#include "indexer/query/costs.h"
#include "indexer/query/counted_text.h"
#include "indexer/query/query.h"
#include "indexer/query/search.h"

namespace sufx {
namespace {

/// Each search resumes from the prefix shared with the last pattern, so sorted input is fastest.
std::vector<Rank> count_in_segment(const FmIndex& segment, std::span<const std::string> patterns) {
  std::vector<Rank> counts;
  counts.reserve(patterns.size());
  std::vector<Interval> found = {{0, segment.size()}};  // Per prefix of `last`.
  std::string_view last;
  for (const std::string_view pattern : patterns) {
    found.resize(std::min(found.size(), common_length(std::exchange(last, pattern), pattern) + 1));
    while (found.size() <= pattern.size() && found.back().size() > 0) {
      found.push_back(segment.find(pattern.substr(found.size() - 1, 1), found.back()));
    }
    counts.push_back(found.back().size());
  }
  return counts;
}

/// The patterns of `query` are sorted and distinct.
std::vector<std::uint64_t> count_sorted(const IndexReader& index, const Query& query,
                                        Strategy strategy, OpenSegments* kept) {
  constexpr std::uint64_t kMostKeptText = 1 << 30;
  check_query(query);
  const bool is_one = query.patterns.size() == 1;
  const auto keeps = is_one ? StoredSegment::Keeps::kLastPage : StoredSegment::Keeps::kAllPages;
  if (!is_one || index.unindexed().begin > kMostKeptText) kept = nullptr;
  // A lookup in an open segment takes less time than starting a thread.
  const bool is_warm = kept != nullptr && !kept->empty();
  if (kept != nullptr) kept->resize(index.segments().size());
  const auto threads = static_cast<unsigned>(
      is_warm  ? 1
      : is_one ? threads_for_lookups(index)
               : std::min<std::uint64_t>(available_cores(),
                                         available_memory() / 4 / Segment::kLargest + 1));
  std::vector<std::uint64_t> sums(query.patterns.size());
  CountedText counted(index, strategy);
  std::mutex mutex;
  const auto offer = [&](Range range, std::span<const Rank> counts) {
    const std::scoped_lock lock(mutex);
    if (counted.take(range, std::accumulate(counts.begin(), counts.end(), std::uint64_t{0})))
      std::ranges::transform(sums, counts, sums.begin(), std::plus());
  };
  in_parallel(index.segments().size(), threads, [&](std::size_t at) {
    const Segment& segment = index.segments()[at];
    std::unique_ptr<const StoredSegment> own;
    std::unique_ptr<const StoredSegment>& open = kept == nullptr ? own : (*kept)[at];
    if (!open) open = std::make_unique<StoredSegment>(index.file(), segment, keeps);
    offer({segment.start, segment.end()}, count_in_segment(*open, query.patterns));
  });
  // A live tree grows between searches, so answers for several patterns would cover unequal text.
  for (const OpenSegment& segment : index.unwritten().segments) {
    if (!is_one) break;
    const LiveTree::Answer answer = segment.tree->search(query.patterns[0], segment.size, 0);
    if (answer.covered > 0)
      offer({segment.start, segment.start + answer.covered}, {&answer.count, 1});
  }
  TextReader text(index);
  counted.correct(query, 0, text, [&](const Document&, const Hit& hit, std::uint64_t, int sign) {
    sums[hit.pattern] += static_cast<std::uint64_t>(sign);
  });
  return sums;
}

}  // namespace

std::uint64_t count(const IndexReader& index, std::string_view pattern, Strategy strategy,
                    OpenSegments* kept) {
  return count_sorted(index, {{std::string(pattern)}}, strategy, kept).front();
}

std::vector<std::uint64_t> count_each(const IndexReader& index,
                                      std::span<const std::string> patterns, OpenSegments* kept) {
  std::vector<std::uint64_t> counts;
  if (patterns.size() <= kFewPatterns) {
    for (const std::string& pattern : patterns)
      counts.push_back(count(index, pattern, Strategy::kCheapest, kept));
    return counts;
  }
  Query query{{patterns.begin(), patterns.end()}};
  std::vector<std::string>& sorted = query.patterns;
  std::ranges::sort(sorted);
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  const std::vector<std::uint64_t> sums = count_sorted(index, query, Strategy::kCheapest, nullptr);
  for (const std::string& pattern : patterns) {
    counts.push_back(
        sums[static_cast<std::size_t>(std::ranges::lower_bound(sorted, pattern) - sorted.begin())]);
  }
  return counts;
}

std::vector<std::uint64_t> count_hits(const IndexReader& index, const Query& query,
                                      OpenSegments* kept) {
  if (query.is_regex || query.most_edits || has_line_conditions(query))
    throw Error("hits are counted only for exact literals, with no conditions on lines");
  if (!query.ignores_case && query.edges == Edges::kAnywhere && !query.takes)
    return count_each(index, query.patterns, kept);
  std::vector<std::uint64_t> counts(query.patterns.size());
  for (Search search(index, query); const std::optional<Hit> hit = search.next();)
    ++counts[hit->pattern];
  // A hit names only the first of the patterns that share it.
  std::unordered_map<std::string, std::uint64_t> shared;
  for (std::size_t at = 0; at < counts.size(); ++at)
    counts[at] =
        shared.emplace(key_of_literal(query.patterns[at], query), counts[at]).first->second;
  return counts;
}

}  // namespace sufx
