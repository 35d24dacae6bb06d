#include "indexer/write/merge_segments.h"

#include <algorithm>

#include "indexer/read/joined_text.h"
#include "indexer/store/stored_segment.h"

namespace sufx {
namespace {

constexpr std::uint64_t kGrowth = 4;
constexpr std::uint64_t kMergeBytesPerByte = 12;  // About the peak of sorting the worst text.

Segment merge(WriterState& index, std::span<const Segment> run, const WriteSettings& options) {
  Segment merged =
      sort_range(index, {run.front().start, run.back().end()}, index.writable_file(),
                 options.threads, [&](std::uint64_t bytes) { index.monitor().advance(bytes); });
  merged.splits_line = run.front().splits_line;
  return merged;
}

}  // namespace

Segment sort_range(const IndexReader& index, Range range, IndexFile& file, unsigned threads,
                   const std::function<void(std::uint64_t)>& advance) {
  const JoinedText text(index, parts_in(index, range), threads);
  Segment segment = append_segment(sort_segment(text.bytes(), text, advance), file);
  segment.start = range.begin;
  return segment;
}

std::vector<Range> plan_merges(std::span<const Segment> segments, std::uint64_t limit) {
  std::vector<Range> runs;
  for (std::size_t begin = 0; begin < segments.size();) {
    std::size_t best = begin + 1;
    std::uint64_t total = 0;
    std::uint64_t largest = 0;
    for (std::size_t last = begin; last < segments.size() && !segments[last].full; ++last) {
      total += segments[last].size;
      largest = std::max<std::uint64_t>(largest, segments[last].size);
      if (total > limit) break;
      if (total >= kGrowth * largest) best = last + 1;
    }
    if (best > begin + 1) runs.push_back({begin, best});
    begin = best;
  }
  return runs;
}

bool merge_segments(WriterState& index, const WriteSettings& options) {
  std::vector<Segment>& segments = index.segments();
  std::vector<Range> runs =
      plan_merges(segments, std::min(options.segment_size, options.memory / kMergeBytesPerByte));
  if (!runs.empty()) index.monitor().begin("merging segments", 0);
  std::ranges::reverse(runs);  // So that merging one does not move the others.
  for (const auto [begin, end] : runs) {
    segments[begin] = merge(index, std::span(segments).subspan(begin, end - begin), options);
    segments.erase(segments.begin() + static_cast<std::ptrdiff_t>(begin + 1),
                   segments.begin() + static_cast<std::ptrdiff_t>(end));
  }
  return !runs.empty();
}

}  // namespace sufx
