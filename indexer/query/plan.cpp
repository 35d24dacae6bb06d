// An occurrence either lies within one *piece*, an extent clipped to a segment, or crosses a *seam*
// where a document goes from one piece to the next. A segment's FM-index finds the first kind. The
// second is found by scanning a pattern's length of text on each side of each seam.
#include "indexer/query/planner.h"

#include <algorithm>

#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"
#include "indexer/query/query.h"
#include "indexer/query/selection.h"
#include "indexer/query/spellings.h"
#include "indexer/read/parts.h"
#include "indexer/store/stored_segment.h"
#include "indexer/text/folding.h"

namespace sufx {
namespace {

// The equivalent of `kBytesPerOccurrence` for a live tree.
constexpr std::uint64_t kBytesPerLiveOccurrence = 16 << 10;
// The same for a segment of format 1, where each step unpacks a page.
constexpr std::uint64_t kBytesPerOldOccurrence = 100 << 10;
constexpr std::uint64_t kBytesPerNanosecond = 2;
// Up to this many occurrences are located by the thread that has counted them.
constexpr std::uint64_t kLocatedAtOnce = 32;
// One backward-search step takes about as long as scanning this much text for many patterns.
constexpr std::uint64_t kBytesPerStep = 2 << 10;
constexpr std::uint64_t kWorthCores = 16 << 20;
// A live tree is asked about at most this many patterns, since each may take a message.
constexpr std::size_t kMostLivePatterns = 256;

/// Sorts, and joins the ranges that overlap.
void tidy(std::vector<Candidate>& candidates) {
  std::ranges::sort(candidates, {}, &Candidate::order);
  std::size_t kept = 0;
  for (const Candidate& next : candidates) {
    Candidate* const last = kept > 0 ? &candidates[kept - 1] : nullptr;
    if (last != nullptr && last->document == next.document && next.begin < last->end &&
        !last->certain && !next.certain) {
      last->end = std::max(last->end, next.end);
    } else {
      candidates[kept++] = next;
    }
  }
  candidates.resize(kept);
}

class Planner {
 public:
  Planner(const IndexReader& index, std::span<const std::string_view> patterns,
          const PlanOptions& options)
      : index_(index), catalogue_(index.catalogue()), patterns_(patterns), options_(options) {
    for (const std::string_view pattern : patterns) {
      const std::size_t spread = options_.folds == Unit::kCharacters ? kMostUnfolding : 1;
      shortest_ = std::min(shortest_, (pattern.size() + spread - 1) / spread);
      longest_ = std::max(longest_, pattern.size() * spread + options_.lookahead);
      steps_ += std::min<std::size_t>(pattern.size(), 16);
      spans_lines_ = spans_lines_ || spans_lines(pattern) ||
                     (options_.lookahead > 0 && pattern.ends_with('\n'));
    }
  }

  std::vector<Candidate> run() {
    const std::vector<Segment>& segments = index_.segments();
    std::vector<Lookup> lookups(segments.size());
    std::vector<std::size_t> wanted;
    for (std::size_t at = 0; at < segments.size(); ++at) {
      if (!counted_from(segments[at].start)) wanted.push_back(at);
    }
    in_parallel(wanted.size(), threads_for_lookups(index_),
                [&](std::size_t at) { lookups[wanted[at]] = look_up(segments[wanted[at]]); });
    select(lookups);
    locate(lookups);
    for (std::size_t at = 0; at < segments.size(); ++at) add_stored(segments[at], lookups[at]);

    Range rest = index_.unindexed();
    for (const OpenSegment& segment : index_.unwritten().segments) {
      add_open(segment);
      rest.begin += segment.size;
    }
    add_unindexed(rest);
    for (const std::uint64_t start : catalogue_.joins(Catalogue::Join::kInLine)) add_seam(start);
    if (spans_lines_) {
      for (const std::uint64_t start : catalogue_.joins(Catalogue::Join::kBetweenLines))
        add_seam(start);
    }
    tidy(candidates_);
    return std::move(candidates_);
  }

 private:
  [[nodiscard]] std::optional<Range> counted_from(std::uint64_t start) const {
    const auto found = std::ranges::lower_bound(options_.counted, start, {}, &Range::begin);
    return found != options_.counted.end() && found->begin == start ? std::optional(*found)
                                                                    : std::nullopt;
  }

  [[nodiscard]] Rank most_in(std::uint64_t bytes, std::uint64_t bytes_each) const {
    return most_to_locate(options_.strategy, bytes,
                          std::max<std::uint64_t>(bytes_each / options_.scan_cost, 1));
  }

  [[nodiscard]] static std::uint64_t bytes_per_occurrence(const Segment& segment) {
    return segment.has_zstd_pages ? kBytesPerOldOccurrence : kBytesPerOccurrence;
  }

  /// Some rows at which one spelling of a pattern ends, and their positions once they are located.
  struct Rows {
    std::uint32_t pattern;
    Spelling spelling;
    std::vector<Position> ends;
  };

  /// The result of searching one segment's FM-index. A segment is either scanned or has rows.
  struct Lookup {
    std::uint64_t occurrences = 0;
    std::vector<Range> scanned;
    std::vector<Rows> rows;
  };

  /// Any thread may call this.
  [[nodiscard]] Lookup look_up(const Segment& segment) const {
    if (segment.size < shortest_) return {};
    const auto scan = [&segment] { return Lookup{UINT64_MAX, {{segment.start, segment.end()}}}; };
    if (options_.strategy == Strategy::kCheapest && patterns_.size() > 1 &&
        steps_ * kBytesPerStep > segment.size * options_.scan_cost) {
      return scan();
    }
    const StoredSegment fm_index(index_.file(), segment);
    Lookup lookup;
    for (std::uint32_t pattern = 0; pattern < patterns_.size(); ++pattern) {
      const auto spellings = find_spellings(fm_index, patterns_[pattern], options_.folds);
      if (!spellings) return scan();
      lookup.occurrences += occurrences_of(*spellings);
      if (lookup.occurrences > most_in(segment.size, bytes_per_occurrence(segment))) return scan();
      for (const Spelling& spelling : *spellings) {
        if (spelling.entries.size() > 0) lookup.rows.push_back({pattern, spelling});
      }
    }
    if (lookup.occurrences > kLocatedAtOnce) return lookup;
    for (Rows& rows : lookup.rows) rows.ends = fm_index.positions(rows.spelling.entries);
    return lookup;
  }

  /// Has just the documents that the filter takes scanned, in the segments where that is cheaper.
  void select(std::span<Lookup> lookups) const {
    if (!options_.takes) return;
    const std::vector<Segment>& segments = index_.segments();
    std::uint64_t cost = 0;
    for (std::size_t at = 0; at < segments.size(); ++at) {
      const Lookup& lookup = lookups[at];
      if (lookup.occurrences <= kLocatedAtOnce) continue;
      cost += lookup.scanned.empty() ? lookup.occurrences * bytes_per_occurrence(segments[at])
                                     : segments[at].size;
    }
    const auto selected = select_text(index_, options_.takes,
                                      std::chrono::nanoseconds(cost / kBytesPerNanosecond / 2));
    for (std::size_t at = 0; selected && at < segments.size(); ++at) {
      const Segment& segment = segments[at];
      Lookup scan;
      std::uint64_t bytes = 0;
      for (auto range = std::ranges::upper_bound(*selected, segment.start, {}, &Range::end);
           range != selected->end() && range->begin < segment.end(); ++range) {
        bytes += scan.scanned
                     .emplace_back(Range{std::max(range->begin, segment.start),
                                         std::min(range->end, segment.end())})
                     .size();
      }
      if (lookups[at].occurrences >
          std::max<std::uint64_t>(kLocatedAtOnce, most_in(bytes, bytes_per_occurrence(segment))))
        lookups[at] = std::move(scan);
    }
  }

  /// Locates the remaining rows, in tasks of about equal size. Each task reads its segment's
  /// directories anew, so there are only a few for each core.
  void locate(std::span<Lookup> lookups) const {
    const auto is_left = [](const Lookup& lookup) {
      return !lookup.rows.empty() && lookup.occurrences > kLocatedAtOnce;
    };
    std::uint64_t total = 0;
    for (const Lookup& lookup : lookups) total += is_left(lookup) ? lookup.occurrences : 0;
    if (total == 0) return;
    const unsigned threads = available_cores();
    const auto share = static_cast<Rank>(
        std::clamp<std::uint64_t>(total / threads / 2, 4 * kLocatedAtOnce, Segment::kLargest));

    struct Task {
      std::size_t segment;
      Range rows;
      std::uint64_t occurrences;
    };
    std::vector<Task> tasks;
    for (std::size_t at = 0; at < lookups.size(); ++at) {
      if (!is_left(lookups[at])) continue;
      std::vector<Rows>& parts = lookups[at].rows;
      for (const auto& [pattern, spelling, ends] : std::exchange(parts, {})) {
        for (Interval left = spelling.entries; left.size() > 0;) {
          if (parts.empty() || tasks.back().occurrences == share)
            tasks.push_back({at, {parts.size(), parts.size()}, 0});
          const Rank size =
              std::min(left.size(), share - static_cast<Rank>(tasks.back().occurrences));
          parts.push_back({pattern, {{left.begin, left.begin + size}, spelling.size}});
          left.begin += size;
          ++tasks.back().rows.end;
          tasks.back().occurrences += size;
        }
      }
    }
    std::ranges::sort(tasks, std::greater(), &Task::occurrences);
    in_parallel(tasks.size(), threads, [&](std::size_t at) {
      const auto [segment, part, occurrences] = tasks[at];
      const StoredSegment fm_index(index_.file(), index_.segments()[segment]);
      for (Rows& rows : std::span(lookups[segment].rows).subspan(part.begin, part.size()))
        rows.ends = fm_index.positions(rows.spelling.entries);
    });
  }

  void add_stored(const Segment& segment, const Lookup& lookup) {
    if (segment.splits_line || spans_lines_) add_seam(segment.start);
    for (const Range& range : lookup.scanned) add_pieces(range);
    for (const auto& [pattern, spelling, ends] : lookup.rows)
      add_located(pattern, spelling.size, segment.start, ends);
  }

  void add_open(const OpenSegment& segment) {
    if (segment.splits_line || spans_lines_) add_seam(segment.start);
    const std::uint64_t end = segment.start + segment.size;
    if (const std::optional<Range> counted = counted_from(segment.start))
      return add_unindexed({counted->end, end});
    Rank most = most_in(segment.size, kBytesPerLiveOccurrence);
    // A live tree cannot search for case variants, so scan its text instead.
    if (options_.folds || patterns_.size() > kMostLivePatterns) {
      return add_pieces({segment.start, end});
    }
    Range covered{segment.start, end};  // The text that every answer covers.
    for (std::uint32_t pattern = 0; pattern < patterns_.size(); ++pattern) {
      const LiveTree::Answer answer = segment.tree->search(patterns_[pattern], segment.size, most);
      covered.end = std::min(covered.end, segment.start + answer.covered);
      if (answer.ends) {
        add_located(pattern, static_cast<std::uint32_t>(patterns_[pattern].size()), segment.start,
                    *answer.ends);
        most -= std::min(most, answer.count);
      } else if (answer.count > 0) {
        add_pieces(covered);
        break;
      }
    }
    add_unindexed({covered.end, end});
  }

  void add_unindexed(Range range) {
    if (range.size() > 0) add_seam(range.begin);
    add_pieces(range);
  }

  void add_located(std::uint32_t pattern, std::uint32_t size, std::uint64_t segment_start,
                   const std::vector<Position>& ends) {
    Extent extent;
    for (const Position end : ends) {
      const std::uint64_t start = segment_start + end - size;
      if (start - extent.start >= extent.size) extent = catalogue_.extent_at(start);
      if (end < size || start + size > extent.end()) {
        throw damage_error(index_.file().path(), "an occurrence lies outside its document");
      }
      const std::uint64_t offset = extent.offset + (start - extent.start);
      candidates_.push_back({extent.document, offset, offset + 1, start, true, pattern, size});
    }
  }

  void add_pieces(Range range) {
    catalogue_.for_each_piece(range, [&](const Extent& piece) {
      if (piece.size < shortest_) return;
      candidates_.push_back(
          {piece.document, piece.offset, piece.offset + piece.size - shortest_ + 1, piece.start});
    });
  }

  void add_seam(std::uint64_t position) {
    const std::optional<Seam> seam = longest_ > 1 ? seam_at(index_, position) : std::nullopt;
    if (!seam) return;
    const auto [document, offset] = *seam;
    candidates_.push_back({document, offset - std::min(offset, longest_ - 1), offset, position});
  }

  const IndexReader& index_;
  const Catalogue& catalogue_;
  std::span<const std::string_view> patterns_;
  PlanOptions options_;
  std::size_t shortest_ = SIZE_MAX;
  std::size_t longest_ = 0;
  std::uint64_t steps_ = 0;  // The approximate backward-search steps for all patterns.
  // Only a pattern that continues after a newline can cross a seam between two lines.
  bool spans_lines_ = false;
  std::vector<Candidate> candidates_;
};

}  // namespace

Rank most_to_locate(Strategy strategy, std::uint64_t bytes, std::uint64_t bytes_each) {
  if (strategy == Strategy::kLocate) return UINT32_MAX;
  return strategy == Strategy::kScan ? 0 : static_cast<Rank>(bytes / bytes_each);
}

unsigned threads_for_lookups(const IndexReader& index) {
  return index.unindexed().begin < kWorthCores ? 1 : available_cores();
}

std::vector<Candidate> plan_find(const IndexReader& index,
                                 std::span<const std::string_view> patterns,
                                 const PlanOptions& options) {
  return Planner(index, patterns, options).run();
}

std::vector<Candidate> plan_scan(const IndexReader& index, std::span<const Range> ranges) {
  std::vector<Candidate> candidates;
  for (const Range& range : ranges) {
    index.catalogue().for_each_piece(range, [&](const Extent& piece) {
      candidates.push_back({piece.document, piece.offset, piece.offset + piece.size, piece.start});
    });
  }
  tidy(candidates);
  return candidates;
}

void drop_fruitless(std::vector<Candidate>& candidates,
                    const std::function<bool(const Candidate&)>& is_fruitful) {
  std::size_t passes = 1;
  for (std::size_t at = 1; at < candidates.size(); ++at) {
    if (candidates[at].position + Frame::kLargest < candidates[at - 1].position) ++passes;
  }
  if (passes <= 4) return;
  std::ranges::sort(candidates, {}, &Candidate::position);
  std::erase_if(candidates, std::not_fn(is_fruitful));
  std::ranges::sort(candidates, {}, &Candidate::order);
}

}  // namespace sufx
