// Keeping the number of segments small when text comes in many short runs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "indexer/write/settings.h"
#include "indexer/write/writer_state.h"

namespace sufx {

/// Sorts a range of the stream of `index`, and appends it to `file` as a segment without flags.
[[nodiscard]] Segment sort_range(const IndexReader& index, Range range, IndexFile& file,
                                 unsigned threads,
                                 const std::function<void(std::uint64_t)>& advance);

/// Chooses runs of adjacent segments, none of them full, each to become one segment of at most
/// `limit` bytes. A run must be four times as large as its largest member, so a byte is merged at
/// most log4(`limit`) times, and a few segments of each magnitude remain.
[[nodiscard]] std::vector<Range> plan_merges(std::span<const Segment> segments,
                                             std::uint64_t limit);

/// Carries out that plan: sorts the text of each run anew.
/// Returns whether there was anything to do. The caller commits.
bool merge_segments(WriterState& index, const WriteSettings& options);

}  // namespace sufx
