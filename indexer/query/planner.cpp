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
    for (const Segment& segment : index_.segments()) {
      if (segment.size < pattern_.size()) continue;
      const StoredSegment list(index_.file(), segment);
      const Interval found = list.find(pattern_);
      if (found.size() == 0 || (counting && add_count(segment, found.size()))) continue;
      if (should_locate(found.size(), segment.size)) {
        add_located(segment, list.positions(found));
      } else {
        add_pieces({segment.start, segment.end()}, plan_.candidates);
      }
    }
    add_pieces(index_.unindexed(), plan_.candidates);
    add_seams();
    tidy(plan_.candidates);
    tidy(plan_.excess);
    return std::move(plan_);
  }

 private:
  [[nodiscard]] bool should_locate(std::uint64_t occurrences, std::uint64_t bytes) const {
    if (strategy_ != Strategy::kCheapest) return strategy_ == Strategy::kLocate;
    return occurrences * kBytesPerOccurrence <= bytes;
  }

  /// The list counts hidden text too. Takes its count if scanning that is the cheapest remedy.
  bool add_count(const Segment& segment, std::uint64_t occurrences) {
    const std::vector<StreamRange> hidden = catalogue_.hidden({segment.start, segment.end()});
    std::uint64_t bytes = 0;
    for (const StreamRange& range : hidden) bytes += range.size();
    if (bytes > 0 && (bytes > segment.size / 2 || should_locate(occurrences, bytes))) return false;
    plan_.counted += occurrences;
    for (const StreamRange& range : hidden) add_pieces(range, plan_.excess);
    return true;
  }

  void add_located(const Segment& segment, const std::vector<Position>& ends) {
    Extent extent;
    for (const Position end : ends) {
      const std::uint64_t start = segment.start + end - pattern_.size();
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

  void add_seams() {
    if (pattern_.size() == 1) return;
    // Only a pattern that goes on after a newline can cross a seam between two lines.
    const bool spans_lines = pattern_.find('\n') < pattern_.size() - 1;
    for (const Segment& segment : index_.segments()) {
      if (segment.splits_line || spans_lines) add_seam(segment.start);
    }
    if (index_.unindexed().size() > 0) add_seam(index_.unindexed().begin);
    for (const std::uint64_t start : catalogue_.joins(Catalogue::Join::kInLine)) add_seam(start);
    if (!spans_lines) return;
    for (const std::uint64_t start : catalogue_.joins(Catalogue::Join::kBetweenLines))
      add_seam(start);
  }

  void add_seam(std::uint64_t position) {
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
