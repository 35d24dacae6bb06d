// An occurrence either lies within one *piece*, an extent clipped to a segment, or crosses a
// *seam* where a document goes from one piece to the next. A segment's list knows the first kind.
// The second is found by scanning a pattern's length of text on each side of each seam.
#include "indexer/query/planner.h"

#include <algorithm>

#include "indexer/format/segment.h"

namespace sufx {
namespace {

// Locating one occurrence takes about as long as scanning this much text.
constexpr std::uint64_t kBytesPerOccurrence = 100 << 10;
constexpr std::uint64_t kBytesPerLiveOccurrence = 16 << 10;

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
  Planner(const Index& index, std::string_view pattern, Strategy strategy)
      : index_(index), catalogue_(index.catalogue()), pattern_(pattern), strategy_(strategy) {}

  Plan run(bool counting) {
    for (const Segment& segment : index_.segments()) add_stored(segment, counting);
    StreamRange rest = index_.unindexed();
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
    if (strategy_ != Strategy::kCheapest) return strategy_ == Strategy::kLocate ? UINT32_MAX : 0;
    return static_cast<Rank>(bytes / bytes_each);
  }

  void add_stored(const Segment& segment, bool counting) {
    if (segment.splits_line || spans_lines_) add_seam(segment.start);
    if (segment.size < pattern_.size()) return;
    const StreamRange range{segment.start, segment.end()};
    const StoredSegment list(index_.file(), segment);
    const Interval found = list.find(pattern_);
    if (found.size() == 0 || (counting && add_count(range, found.size()))) return;
    if (found.size() <= most_to_locate(segment.size)) {
      add_located(segment.start, list.positions(found));
    } else {
      add_pieces(range, plan_.candidates);
    }
  }

  void add_open(const OpenSegment& segment, bool counting) {
    if (segment.splits_line || spans_lines_) add_seam(segment.start);
    const std::uint64_t end = segment.start + segment.size;
    const bool count_is_enough = counting && catalogue_.hidden({segment.start, end}).empty();
    const LiveTree::Answer answer = segment.tree->search(
        pattern_, segment.size,
        count_is_enough ? 0 : most_to_locate(segment.size, kBytesPerLiveOccurrence));
    const StreamRange range{segment.start, segment.start + answer.covered};
    add_unindexed({range.end, end});
    if (answer.ends) {
      add_located(segment.start, *answer.ends);
    } else if (answer.count > 0 && !(counting && add_count(range, answer.count))) {
      add_pieces(range, plan_.candidates);
    }
  }

  void add_unindexed(StreamRange range) {
    if (range.size() > 0) add_seam(range.begin);
    add_pieces(range, plan_.candidates);
  }

  /// The list counts hidden text too. Takes its count if scanning that is the cheapest remedy.
  bool add_count(StreamRange segment, std::uint64_t occurrences) {
    const std::vector<StreamRange> hidden = catalogue_.hidden(segment);
    std::uint64_t bytes = 0;
    for (const StreamRange& range : hidden) bytes += range.size();
    if (bytes > 0 && (bytes > segment.size() / 2 || occurrences <= most_to_locate(bytes)))
      return false;
    plan_.counted += occurrences;
    for (const StreamRange& range : hidden) add_pieces(range, plan_.excess);
    return true;
  }

  void add_located(std::uint64_t segment_start, const std::vector<Position>& ends) {
    Extent extent;
    for (const Position end : ends) {
      const std::uint64_t start = segment_start + end - pattern_.size();
      if (start - extent.start >= extent.size) extent = catalogue_.extent_at(start);
      if (end < pattern_.size() || start + pattern_.size() > extent.end()) {
        throw Error::damaged(index_.file().path(), "an occurrence lies outside its document");
      }
      const std::uint64_t offset = extent.offset + (start - extent.start);
      plan_.candidates.push_back({extent.document, offset, offset + 1, start, true});
    }
  }

  void add_pieces(StreamRange range, std::vector<Candidate>& candidates) const {
    catalogue_.for_each_piece(range, [&](const Extent& piece) {
      if (piece.size < pattern_.size()) return;
      candidates.push_back({piece.document, piece.offset,
                            piece.offset + piece.size - pattern_.size() + 1, piece.start});
    });
  }

  void add_seam(std::uint64_t position) {
    if (pattern_.size() == 1) return;
    const Extent extent = catalogue_.extent_at(position);
    const std::uint64_t seam = extent.offset + (position - extent.start);
    if (seam == 0) return;
    plan_.candidates.push_back(
        {extent.document, seam - std::min(seam, pattern_.size() - 1), seam, position});
  }

  const Index& index_;
  const Catalogue& catalogue_;
  std::string_view pattern_;
  Strategy strategy_;
  // Only a pattern that goes on after a newline can cross a seam between two lines.
  bool spans_lines_ = pattern_.find('\n') < pattern_.size() - 1;
  Plan plan_;
};

}  // namespace

Plan plan_find(const Index& index, std::string_view pattern, Strategy strategy) {
  return Planner(index, pattern, strategy).run(false);
}

Plan plan_count(const Index& index, std::string_view pattern, Strategy strategy) {
  return Planner(index, pattern, strategy).run(true);
}

}  // namespace sufx
