#include "indexer/write/retention.h"

#include <algorithm>

#include "indexer/read/stats.h"
#include "indexer/read/text_reader.h"

namespace sufx {
namespace {

/// Returns `bytes` times `part` / `whole`, without overflow.
std::uint64_t share_of(std::uint64_t bytes, std::uint64_t part, std::uint64_t whole) {
  return static_cast<std::uint64_t>(static_cast<double>(bytes) * static_cast<double>(part) /
                                    static_cast<double>(std::max<std::uint64_t>(whole, 1)));
}

/// Moves a cut to the end of the line that it would split, if that is near and in the same extent.
std::uint64_t at_line_end(const IndexReader& index, std::uint64_t cut) {
  if (cut == index.totals().dropped_bytes) return cut;
  const std::uint64_t end = std::min({index.catalogue().extent_at(cut - 1).end(),
                                      cut + Frame::kLargest, index.catalogue().stored_end()});
  std::string text;
  TextReader(index, 1).read({cut - 1, end}, [&](std::string_view piece) { text += piece; });
  const std::size_t newline = text.find('\n');
  return newline == std::string::npos ? cut : cut + newline;
}

}  // namespace

// A segment takes up to a third more than its frames do, besides its samples.
std::uint64_t projected_size(const IndexReader& index) {
  const Range kept = index.totals().kept();
  const Range in_frames{kept.begin, std::max(index.catalogue().stored_end(), kept.begin)};
  const std::uint64_t unindexed = index.unindexed().size();
  const std::uint64_t coming = unindexed + unindexed / 3 + (kept.end - in_frames.end);
  std::uint64_t packed =
      share_of(std::min(index.totals().frame_bytes, in_frames.size()), coming, in_frames.size());
  if (in_frames.size() > 0) {  // The newest text may compress worse than the rest.
    const Frame last = index.catalogue().frame_at(in_frames.end - 1);
    if (last.size >= Frame::kLargest / 4)
      packed = std::max(packed, share_of(last.block.size, coming, last.size));
  }
  return index.file().length() + packed + unindexed / 5;
}

std::uint64_t cut_for_size(const IndexReader& index, std::uint64_t size,
                           std::uint64_t segment_size) {
  const IndexStats sizes = stats_of(index);
  const Range kept = index.totals().kept();
  const std::uint64_t last = kept.end - std::min(kept.size(), segment_size);
  std::uint64_t left = projected_size(index) - sizes.dead_bytes;
  std::uint64_t cut = kept.begin;
  for (const Segment& segment : index.segments()) {
    const bool is_small = segment.size <= segment_size;
    if (left <= size || (is_small && segment.end() > last)) break;
    const std::uint64_t end = std::min({segment.end(), last, index.catalogue().stored_end()});
    while (cut < end && left > size) {
      const Frame frame = index.catalogue().frame_at(cut);
      const std::uint64_t bytes = std::min(frame.end(), end) - cut;
      left -= std::min(left, share_of(frame.block.size, bytes, frame.size) +
                                 share_of(segment.body.size, bytes, segment.size) +
                                 share_of(sizes.catalogue_bytes, bytes, kept.size()));
      cut += bytes;
    }
    if (!is_small && cut < segment.end()) return std::min(at_line_end(index, cut), segment.end());
    cut = segment.end();
  }
  return cut;
}

std::optional<std::chrono::milliseconds> oldest_addition(const IndexReader& index) {
  const Range kept = index.totals().kept();
  if (kept.size() == 0) return std::nullopt;
  return std::chrono::milliseconds(index.time_span_at(kept.begin).added);
}

std::uint64_t cut_for_age(const IndexReader& index, std::chrono::milliseconds time) {
  const Range kept = index.totals().kept();
  std::uint64_t cut = kept.begin;
  bool is_full = false;
  while (cut < kept.end) {
    const TimeSpan span = index.time_span_at(cut);
    if (span.added >= time.count()) break;
    cut = std::min(span.end(), kept.end);
    is_full = span.size == Frame::kLargest;
  }
  // After a span that is not full, the rest of a line may be much younger.
  return is_full ? at_line_end(index, cut) : cut;
}

}  // namespace sufx
