// An occurrence either lies within one *piece*, an extent clipped to a segment, or crosses a
// *seam* where a document goes from one piece to the next. A segment's list knows the first kind.
// The second is found by scanning a pattern's length of text on each side of each seam.
#include "indexer/query/planner.h"

#include <algorithm>

#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"
#include "indexer/query/query.h"
#include "indexer/query/spellings.h"
#include "indexer/read/parts.h"
#include "indexer/store/stored_segment.h"
#include "indexer/text/folding.h"

namespace sufx {
namespace {

// Locating one occurrence takes about as long as scanning this much text.
constexpr std::uint64_t kBytesPerOccurrence = 100 << 10;
constexpr std::uint64_t kBytesPerLiveOccurrence = 16 << 10;
// The same for one step of a search, beside a scan for many patterns.
constexpr std::uint64_t kBytesPerStep = 2 << 10;
constexpr std::uint64_t kWorthCores = 16 << 20;
// A writer is asked about no more, since each may be a message to it.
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
  Planner(const IndexReader& index, std::span<const std::string_view> patterns, PlanOptions options)
      : index_(index),
        catalogue_(index.catalogue()),
        patterns_(patterns),
        options_(std::move(options)) {
    for (const std::string_view pattern : patterns) {
      const std::size_t spread = options_.folds == Unit::kCharacters ? kMostUnfolding : 1;
      shortest_ = std::min(shortest_, (pattern.size() + spread - 1) / spread);
      longest_ = std::max(longest_, pattern.size() * spread);
      steps_ += std::min<std::size_t>(pattern.size(), 16);
      spans_lines_ = spans_lines_ || spans_lines(pattern);
    }
  }

  /// Only one pattern can be counted.
  Plan run(bool counting) {
    const std::vector<Segment>& segments = index_.segments();
    std::vector<Lookup> lookups(segments.size());
    std::vector<std::size_t> wanted;
    for (std::size_t at = 0; at < segments.size(); ++at) {
      if (!options_.leaves_out || !options_.leaves_out(segments[at])) wanted.push_back(at);
    }
    in_parallel(
        wanted.size(), index_.unindexed().begin < kWorthCores ? 1 : available_cores(),
        [&](std::size_t at) { lookups[wanted[at]] = look_up(segments[wanted[at]], !counting); });
    for (std::size_t at = 0; at < segments.size(); ++at)
      add_stored(segments[at], std::move(lookups[at]), counting);
    Range rest = index_.unindexed();
    for (const OpenSegment& segment : index_.unwritten().segments) {
      add_open(segment, counting);
      rest.begin += segment.size;
    }
    add_unindexed(rest);
    for (const std::uint64_t start : catalogue_.joins(Catalogue::Join::kInLine)) add_seam(start);
    if (spans_lines_) {
      for (const std::uint64_t start : catalogue_.joins(Catalogue::Join::kBetweenLines))
        add_seam(start);
    }
    tidy(plan_.candidates);
    tidy(plan_.excess);
    return std::move(plan_);
  }

 private:
  /// The most occurrences that are worth locating in so much text.
  [[nodiscard]] Rank most_to_locate(std::uint64_t bytes,
                                    std::uint64_t bytes_each = kBytesPerOccurrence) const {
    if (options_.strategy == Strategy::kLocate) return UINT32_MAX;
    if (options_.strategy == Strategy::kScan) return 0;
    return static_cast<Rank>(bytes / std::max<std::uint64_t>(bytes_each / options_.scan_cost, 1));
  }

  /// What a segment's list says.
  struct Lookup {
    struct Located {
      std::uint32_t pattern;
      std::uint32_t size;
      std::vector<Position> ends;
    };

    std::uint64_t occurrences = 0;
    bool needs_scan = false;
    std::vector<Located> located;
  };

  /// Any thread may call this.
  [[nodiscard]] Lookup look_up(const Segment& segment, bool locates) const {
    if (segment.size < shortest_) return {};
    if (options_.strategy == Strategy::kCheapest && patterns_.size() > 1 &&
        steps_ * kBytesPerStep > segment.size * options_.scan_cost) {
      return {.needs_scan = true};
    }
    const StoredSegment list(index_.file(), segment);
    Lookup lookup;
    std::vector<std::vector<Spelling>> found;
    for (const std::string_view pattern : patterns_) {
      std::optional<std::vector<Spelling>> spellings =
          find_spellings(list, pattern, options_.folds);
      if (spellings)
        lookup.occurrences += occurrences_of(found.emplace_back(std::move(*spellings)));
      lookup.needs_scan = !spellings || lookup.occurrences > most_to_locate(segment.size);
      if (lookup.needs_scan) return lookup;
    }
    for (std::uint32_t pattern = 0; locates && pattern < found.size(); ++pattern) {
      for (const auto& [entries, size] : found[pattern])
        lookup.located.push_back({pattern, size, list.positions(entries)});
    }
    return lookup;
  }

  void add_stored(const Segment& segment, Lookup lookup, bool counting) {
    if (segment.splits_line || spans_lines_) add_seam(segment.start);
    const Range range{segment.start, segment.end()};
    if (counting && lookup.occurrences > 0) {
      if (add_count(range, lookup.occurrences)) return;
      lookup = look_up(segment, true);
    }
    if (lookup.needs_scan) add_pieces(range, plan_.candidates);
    for (const auto& [pattern, size, ends] : lookup.located)
      add_located(pattern, size, segment.start, ends);
  }

  void add_open(const OpenSegment& segment, bool counting) {
    if (segment.splits_line || spans_lines_) add_seam(segment.start);
    const std::uint64_t end = segment.start + segment.size;
    const bool count_is_enough = counting && catalogue_.is_all_live({segment.start, end});
    Rank most = count_is_enough ? 0 : most_to_locate(segment.size, kBytesPerLiveOccurrence);
    // A live tree is only asked for one spelling.
    if (options_.folds || patterns_.size() > kMostLivePatterns) {
      return add_pieces({segment.start, end}, plan_.candidates);
    }
    Range covered{segment.start, end};  // By every answer.
    for (std::uint32_t pattern = 0; pattern < patterns_.size(); ++pattern) {
      const LiveTree::Answer answer = segment.tree->search(patterns_[pattern], segment.size, most);
      covered.end = std::min(covered.end, segment.start + answer.covered);
      if (answer.ends) {
        add_located(pattern, static_cast<std::uint32_t>(patterns_[pattern].size()), segment.start,
                    *answer.ends);
        most -= std::min(most, answer.count);
      } else if (answer.count > 0 && !(counting && add_count(covered, answer.count))) {
        add_pieces(covered, plan_.candidates);
        break;
      }
    }
    add_unindexed({covered.end, end});
  }

  void add_unindexed(Range range) {
    if (range.size() > 0) add_seam(range.begin);
    add_pieces(range, plan_.candidates);
  }

  /// The list counts hidden text too. Takes its count if scanning that is the cheapest remedy.
  bool add_count(Range segment, std::uint64_t occurrences) {
    const std::vector<Range> hidden = catalogue_.hidden(segment);
    std::uint64_t bytes = 0;
    for (const Range& range : hidden) bytes += range.size();
    if (bytes > 0 && (bytes > segment.size() / 2 || occurrences <= most_to_locate(bytes)))
      return false;
    plan_.counted += occurrences;
    for (const Range& range : hidden) add_pieces(range, plan_.excess);
    return true;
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
      plan_.candidates.push_back({extent.document, offset, offset + 1, start, true, pattern, size});
    }
  }

  void add_pieces(Range range, std::vector<Candidate>& candidates) const {
    catalogue_.for_each_piece(range, [&](const Extent& piece) {
      if (piece.size < shortest_) return;
      candidates.push_back(
          {piece.document, piece.offset, piece.offset + piece.size - shortest_ + 1, piece.start});
    });
  }

  void add_seam(std::uint64_t position) {
    const std::optional<Seam> seam = longest_ > 1 ? seam_at(index_, position) : std::nullopt;
    if (!seam) return;
    const auto [document, offset] = *seam;
    plan_.candidates.push_back(
        {document, offset - std::min(offset, longest_ - 1), offset, position});
  }

  const IndexReader& index_;
  const Catalogue& catalogue_;
  std::span<const std::string_view> patterns_;
  PlanOptions options_;
  std::size_t shortest_ = SIZE_MAX;
  std::size_t longest_ = 0;
  std::uint64_t steps_ = 0;  // Roughly, to search for all of them.
  // Only a pattern that goes on after a newline can cross a seam between two lines.
  bool spans_lines_ = false;
  Plan plan_;
};

}  // namespace

Plan plan_find(const IndexReader& index, std::span<const std::string_view> patterns,
               const PlanOptions& options) {
  return Planner(index, patterns, options).run(false);
}

Plan plan_scan(const IndexReader& index) {
  Plan plan;
  index.catalogue().for_each_piece({0, index.totals().stream_bytes}, [&](const Extent& piece) {
    plan.candidates.push_back(
        {piece.document, piece.offset, piece.offset + piece.size, piece.start});
  });
  tidy(plan.candidates);
  return plan;
}

Plan plan_count(const IndexReader& index, std::string_view pattern, Strategy strategy) {
  return Planner(index, {&pattern, 1}, {strategy}).run(true);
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
