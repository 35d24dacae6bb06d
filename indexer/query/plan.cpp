// An occurrence either lies within one *piece*, an extent clipped to a segment, or crosses a *seam*
// where a document goes from one piece to the next. A segment's FM-index finds the first kind. The
// second is found by scanning a pattern's length of text on each side of each seam.
#include "indexer/query/plan.h"

#include <algorithm>
#include <utility>

#include "indexer/parallel/in_parallel.h"
#include "indexer/query/literal_finder.h"
#include "indexer/query/selection.h"
#include "indexer/query/sieve.h"
#include "indexer/read/parts.h"
#include "indexer/text/folding.h"

namespace sufx {
namespace {

// Larger sets are not sought in a live tree, where each may take a message, and are not sifted for.
constexpr std::size_t kSmallSet = 256;

DocumentOffset first_place(const Lookup& lookup) {
  return lookup.segment.bounds ? lookup.segment.bounds->first : DocumentOffset();
}

}  // namespace

Plan::Plan(const IndexReader& index, std::vector<std::string_view> patterns, PlanOptions options)
    : index_(&index), patterns_(std::move(patterns)), options_(std::move(options)) {
  const std::size_t spread = options_.folds == Unit::kCharacters ? kMostUnfolding : 1;
  if (!patterns_.empty()) shortest_ = SIZE_MAX;
  longest_ = options_.longest_branched;
  for (const std::string_view pattern : patterns_) {
    shortest_ = std::min(shortest_, (pattern.size() + spread - 1) / spread);
    longest_ = std::max(longest_, pattern.size() * spread + options_.lookahead);
    spans_lines_ =
        spans_lines_ || spans_lines(pattern) || (options_.lookahead > 0 && pattern.ends_with('\n'));
  }
  look_up_stored();
  if (options_.takes) narrow_to_selection();

  Range rest = index.unindexed();
  for (const OpenSegment& segment : index.unwritten().segments) {
    add_open(segment);
    rest.begin += segment.size;
  }
  add_unindexed(rest);
  for (const Catalogue::Join join : {Catalogue::Join::kInLine, Catalogue::Join::kBetweenLines}) {
    if (longest_ <= 1 || (join == Catalogue::Join::kBetweenLines && !spans_lines_)) break;
    for (const std::uint64_t start : index.catalogue().joins(join)) add_seam(start);
  }
}

Plan::Plan(const IndexReader& index, std::span<const Range> ranges) : index_(&index) {
  for (const Range& range : ranges) add_pieces(range);
}

void Plan::look_up_stored() {
  for (const Segment& segment : index_->segments()) {
    if (segment.splits_line || spans_lines_) add_seam(segment.start);
    if (segment.size >= shortest_ && !counted_from(segment.start) &&
        wants_any_of({segment.start, segment.end()}))
      lookups_.push_back({segment});
  }
  in_parallel(
      lookups_.size(), patterns_.empty() && !options_.branch ? 1 : threads_for_lookups(*index_),
      [this](std::size_t at) {
        lookups_[at] = Lookup::of(index_->file(), lookups_[at].segment, patterns_, options_);
      });
  for (Lookup& lookup : lookups_) {
    occurrences_ += lookup.occurrences;
    if (options_.within != nullptr) lookup.narrow_to(*options_.within, options_);
  }
  std::ranges::stable_sort(lookups_, {}, first_place);
}

void Plan::narrow_to_selection() {
  std::uint64_t cost = 0;
  for (const Lookup& lookup : lookups_) cost += lookup.cost();
  const auto selected = select_text(*index_, options_.takes,
                                    std::chrono::nanoseconds(cost / kBytesPerNanosecond / 2));
  if (!selected) return;
  for (Lookup& lookup : lookups_) lookup.narrow_to(*selected, options_);
}

std::vector<Candidate> Plan::next(DocumentOffset from) {
  progress_.begin = progress_.end;
  for (;;) {
    add_stored(from);
    sort_and_join(candidates_);
    if (added_ == lookups_.size()) {
      progress_.end = index_->totals().kept().size();
      return std::exchange(candidates_, {});
    }
    const auto end = std::ranges::lower_bound(candidates_, first_place(lookups_[added_]), {},
                                              [](const Candidate& each) {
                                                return DocumentOffset{each.document(), each.begin};
                                              });
    if (end == candidates_.begin()) continue;
    std::vector<Candidate> later(end, candidates_.end());
    candidates_.erase(end, candidates_.end());
    return std::exchange(candidates_, std::move(later));
  }
}

Plan::Work Plan::work() const {
  Work work;
  for (const Lookup& lookup : std::span(lookups_).subspan(added_)) {
    work.occurrences += lookup.unlocated;
    for (const Range& range : lookup.scanned) work.bytes += range.size();
  }
  return work;
}

std::vector<Candidate> Plan::rest(DocumentOffset from) {
  budget_ = UINT64_MAX;
  return next(from);
}

// The budget doubles, so the candidates that are held back are sorted only a few times.
void Plan::add_stored(DocumentOffset from) {
  const std::size_t first = added_;
  std::uint64_t cost = 0;
  for (; added_ < lookups_.size(); ++added_) {
    Lookup& lookup = lookups_[added_];
    if (lookup.segment.bounds && lookup.segment.bounds->last <= from) lookup = {lookup.segment};
    if (lookup.cost() > 0 && cost > std::max(budget_, kBytesWorthCores * available_cores())) break;
    cost += lookup.cost();
    progress_.end += lookup.segment.size;
  }
  budget_ = 2 * cost;
  const std::span<Lookup> taken = std::span(lookups_).subspan(first, added_ - first);
  locate(index_->file(), taken);
  for (Lookup& lookup : taken) {
    add_scanned(lookup);
    for (const auto& [pattern, spelling, ends] : std::exchange(lookup.rows, {}))
      add_located(pattern, spelling.size, lookup.segment.start, ends);
  }
}

void Plan::add_scanned(const Lookup& lookup) {
  // Folding could join an invalid byte of a pattern with the end of the document before.
  if (!lookup.is_worth_sifting || patterns_.size() > kSmallSet ||
      (options_.folds && !std::ranges::all_of(patterns_, is_utf8))) {
    for (const Range& range : lookup.scanned) add_pieces(range);
    return;
  }
  const LiteralFinder finder({.patterns = {patterns_.begin(), patterns_.end()},
                              .ignores_case = options_.folds.has_value(),
                              .unit = options_.folds.value_or(Unit::kBytes)});
  Range left{lookup.segment.start, lookup.segment.end()};
  for (const Range& kept : sift(*index_, left, finder)) {
    while (left.begin < kept.end) {
      const Extent extent = index_->catalogue().extent_at(std::max(kept.begin, left.begin));
      const Extent piece = extent.clipped_to(left);
      add_piece(piece);
      left.begin = piece.end();
    }
  }
}

std::optional<Range> Plan::counted_from(std::uint64_t start) const {
  const auto found = std::ranges::lower_bound(options_.counted, start, {}, &Range::begin);
  return found != options_.counted.end() && found->begin == start ? std::optional(*found)
                                                                  : std::nullopt;
}

void Plan::add_open(const OpenSegment& segment) {
  if (segment.splits_line || spans_lines_) add_seam(segment.start);
  const std::uint64_t end = segment.start + segment.size;
  if (!wants_any_of({segment.start, end})) return;
  if (const std::optional<Range> counted = counted_from(segment.start))
    return add_unindexed({counted->end, end});
  Rank most =
      most_to_locate(options_.strategy, segment.size * options_.scan_cost, kBytesPerLiveOccurrence);
  // A live tree cannot search for case variants, so scan its text instead.
  if (options_.folds || patterns_.empty() || patterns_.size() > kSmallSet) {
    occurrences_ += segment.size;
    return add_pieces({segment.start, end});
  }
  Range covered{segment.start, end};  // The text that every answer covers.
  // The writer would scan its backlog once for each pattern.
  if (patterns_.size() > kFewPatterns)
    covered.end = std::min(end, segment.start + segment.tree->figures().leaves);
  for (std::uint32_t pattern = 0; pattern < patterns_.size(); ++pattern) {
    const LiveTree::Answer answer =
        segment.tree->search(patterns_[pattern], static_cast<Position>(covered.size()), most);
    covered.end = std::min(covered.end, segment.start + answer.covered);
    occurrences_ += answer.count;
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

void Plan::add_unindexed(Range range) {
  if (range.size() > 0) add_seam(range.begin);
  add_pieces(range);
}

void Plan::add_located(std::uint32_t pattern, std::uint32_t size, std::uint64_t segment_start,
                       std::span<const Position> ends) {
  OccurrencePlacer placer(*index_, segment_start);
  for (const Position end : ends) {
    const std::uint64_t offset = placer.place(end, size).offset;
    candidates_.push_back({placer.extent(), offset, offset + 1, true, pattern, size});
  }
}

void Plan::add_pieces(Range range) {
  for (const Range& wanted :
       options_.within != nullptr ? wanted_in(range) : std::span(&std::as_const(range), 1)) {
    index_->catalogue().for_each_piece(
        {std::max(wanted.begin, range.begin), std::min(wanted.end, range.end)},
        [this](const Extent& piece) { add_piece(piece); });
  }
}

std::span<const Range> Plan::wanted_in(Range range) const {
  const auto first = std::ranges::upper_bound(*options_.within, range.begin, {}, &Range::end);
  return {first,
          std::ranges::lower_bound(first, options_.within->end(), range.end, {}, &Range::begin)};
}

void Plan::add_piece(const Extent& piece) {
  if (piece.size < shortest_) return;
  candidates_.push_back({piece, piece.offset, piece.offset + piece.size - shortest_ + 1});
}

void Plan::add_seam(std::uint64_t position) {
  if (longest_ <= 1 || !wants_any_of({position, position + 1})) return;
  const Extent after = index_->catalogue().extent_at(position).clipped_to({position, UINT64_MAX});
  if (after.offset > 0)
    candidates_.push_back(
        {after, after.offset - std::min(after.offset, longest_ - 1), after.offset});
}

}  // namespace sufx
