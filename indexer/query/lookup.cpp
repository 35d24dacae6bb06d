#include "indexer/query/lookup.h"

#include <algorithm>
#include <utility>

#include "indexer/parallel/in_parallel.h"
#include "indexer/query/branching.h"
#include "indexer/store/stored_segment.h"

namespace sufx {
namespace {

// Up to this many occurrences are located by the thread that has counted them.
constexpr std::uint64_t kLocatedAtOnce = 32;

/// Some consecutive `Lookup::Rows`, for one thread.
struct LocatingTask {
  Lookup* lookup;
  Range rows;
  Rank occurrences;
};

/// Cuts the rows of `lookup` into tasks of at most `share` occurrences.
void add_tasks(Lookup& lookup, Rank share, std::vector<LocatingTask>& tasks) {
  std::vector<Lookup::Rows>& parts = lookup.rows;
  for (const auto& [pattern, spelling, ends] : std::exchange(parts, {})) {
    for (Interval left = spelling.entries; left.size() > 0;) {
      if (parts.empty() || tasks.back().occurrences == share)
        tasks.push_back({&lookup, {parts.size(), parts.size()}, 0});
      const Rank size = std::min(left.size(), share - tasks.back().occurrences);
      parts.push_back({pattern, {{left.begin, left.begin + size}, spelling.size}});
      left.begin += size;
      ++tasks.back().rows.end;
      tasks.back().occurrences += size;
    }
  }
}

Lookup look_up_exactly(const IndexFile& file, const Segment& segment,
                       std::span<const std::string_view> patterns, const PlanOptions& options) {
  Lookup scan{segment, {{segment.start, segment.end()}}};
  scan.occurrences = segment.size;
  const std::uint64_t scan_cost = segment.size * options.scan_cost;
  std::uint64_t steps = 0;
  for (const std::string_view pattern : patterns)
    steps += std::min<std::size_t>(pattern.size(), 16);
  if (patterns.empty() || (options.strategy == Strategy::kCheapest && patterns.size() > 1 &&
                           steps * kBytesPerStep > scan_cost)) {
    return scan;
  }

  const StoredSegment fm_index(file, segment);
  const std::uint64_t documents_cost = fm_index.documents() * kBytesPerDocument;
  Lookup lookup{segment};
  for (std::uint32_t pattern = 0; pattern < patterns.size(); ++pattern) {
    const auto spellings = find_spellings(fm_index, patterns[pattern], options.folds);
    if (spellings) lookup.unlocated += occurrences_of(*spellings);
    if (!spellings || lookup.unlocated > most_to_locate(options.strategy, scan_cost,
                                                        bytes_per_occurrence(segment))) {
      if (spellings) scan.occurrences = lookup.unlocated;
      scan.is_worth_sifting =
          documents_cost > segment.size && lookup.unlocated < fm_index.documents();
      return scan;
    }
    for (const Spelling& spelling : *spellings) {
      if (spelling.entries.size() > 0) lookup.rows.push_back({pattern, spelling});
    }
  }
  lookup.occurrences = lookup.unlocated;
  if (lookup.unlocated > kLocatedAtOnce) return lookup;
  for (Lookup::Rows& rows : lookup.rows) rows.ends = fm_index.positions(rows.spelling.entries);
  lookup.unlocated = 0;
  return lookup;
}

}  // namespace

// Branching may take up to half of what it could spare.
Lookup Lookup::of(const IndexFile& file, const Segment& segment,
                  std::span<const std::string_view> patterns, const PlanOptions& options) {
  Lookup exact = look_up_exactly(file, segment, patterns, options);
  const bool is_forced = options.strategy == Strategy::kBranch;
  const std::uint64_t cost =
      is_forced ? INT64_MAX / 2 : exact.cost() * (exact.scanned.empty() ? 1 : options.scan_cost);
  if (!options.branch || (!is_forced && options.strategy != Strategy::kCheapest) ||
      cost < kBytesWorthBranching)
    return exact;
  std::vector<Spelling> found;
  if (!options.branch(StoredSegment(file, segment, StoredSegment::Keeps::kAllPages),
                      static_cast<std::int64_t>(cost / (segment.has_zstd_pages ? 8 : 2)), found))
    return exact;
  drop_nested(found);
  Lookup branched{segment};
  for (const Spelling& spelling : found) branched.rows.push_back({kBranched, spelling});
  branched.occurrences = branched.unlocated = occurrences_of(found);
  return branched.cost() < cost ? branched : exact;
}

std::uint64_t Lookup::cost() const {
  std::uint64_t bytes = unlocated * bytes_per_occurrence(segment);
  for (const Range& range : scanned) bytes += range.size();
  return bytes;
}

void Lookup::narrow_to(std::span<const Range> selected, const PlanOptions& options) {
  Lookup scan{segment};
  for (auto range = std::ranges::upper_bound(selected, segment.start, {}, &Range::end);
       range != selected.end() && range->begin < segment.end(); ++range) {
    scan.scanned.push_back(
        {std::max(range->begin, segment.start), std::min(range->end, segment.end())});
  }
  if (!scanned.empty() ||
      unlocated > most_to_locate(options.strategy, scan.cost() * options.scan_cost,
                                 bytes_per_occurrence(segment))) {
    *this = std::move(scan);
  }
}

// Each task reads its segment's directories anew, so there are only a few for each core.
void locate(const IndexFile& file, std::span<Lookup> lookups) {
  std::uint64_t total = 0;
  for (const Lookup& lookup : lookups) total += lookup.unlocated;
  if (total == 0) return;
  const unsigned threads = available_cores();
  const auto share = static_cast<Rank>(
      std::clamp<std::uint64_t>(total / threads / 2 + 1, 2 * kLocatedAtOnce, Segment::kLargest));
  std::vector<LocatingTask> tasks;
  for (Lookup& lookup : lookups) {
    if (std::exchange(lookup.unlocated, 0) > 0) add_tasks(lookup, share, tasks);
  }
  std::ranges::sort(tasks, std::greater(), &LocatingTask::occurrences);
  in_parallel(tasks.size(), threads, [&](std::size_t at) {
    const auto [lookup, part, occurrences] = tasks[at];
    const StoredSegment fm_index(file, lookup->segment);
    for (Lookup::Rows& rows : std::span(lookup->rows).subspan(part.begin, part.size()))
      rows.ends = fm_index.positions(rows.spelling.entries);
  });
}

}  // namespace sufx
