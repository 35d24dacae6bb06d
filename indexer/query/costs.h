// What the planner believes its choices to cost. The unit is a byte of an exact scan, which is
// mostly the time to unpack it. docs/performance.md says how the costs are measured.
#pragma once

#include <algorithm>
#include <cstdint>

#include "indexer/io/machine.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// Up to this many patterns are sought one by one, where more would share one scan.
constexpr std::size_t kFewPatterns = 8;

/// How to get a segment's occurrences once their number is known. The answers are the same.
enum class Strategy : std::uint8_t {
  /// Use whichever of the others is cheapest for that number.
  kCheapest,
  /// Walk from each occurrence to a suffix-array sample.
  kLocate,
  /// Search the segment's text.
  kScan,
  /// Branch in the FM-index wherever the search can, and otherwise locate.
  kBranch,
};

/// Locating one occurrence in a stored segment, and unpacking its frame if no other has.
inline constexpr std::uint64_t kBytesPerOccurrence = 32 << 10;
/// The same in a segment of format 1, where each step unpacks a page.
inline constexpr std::uint64_t kBytesPerOldOccurrence = 100 << 10;
/// The same in a live tree, whose writer waits meanwhile.
inline constexpr std::uint64_t kBytesPerLiveOccurrence = 16 << 10;
/// One backward-search step, where the scan would be for many patterns.
inline constexpr std::uint64_t kBytesPerStep = 2 << 10;
/// Trying one more letter in the same step.
inline constexpr std::uint64_t kBytesPerLetter = 256;
/// Less work than this in a segment is not worth an attempt to spare it by branching.
inline constexpr std::uint64_t kBytesWorthBranching = 1 << 20;
/// Looking one document up, beyond scanning its text.
inline constexpr std::uint64_t kBytesPerDocument = 2 << 10;
/// Less work than this for each core is not worth starting threads for a second time.
inline constexpr std::uint64_t kBytesWorthCores = 4 << 20;
inline constexpr std::uint64_t kBytesPerNanosecond = 2;

[[nodiscard]] inline std::uint64_t bytes_per_occurrence(const Segment& segment) {
  return segment.has_zstd_pages ? kBytesPerOldOccurrence : kBytesPerOccurrence;
}

/// Returns the most occurrences that are worth locating, where the alternative costs `bytes`.
[[nodiscard]] inline Rank most_to_locate(Strategy strategy, std::uint64_t bytes,
                                         std::uint64_t bytes_each = kBytesPerOccurrence) {
  if (strategy != Strategy::kCheapest) return strategy == Strategy::kScan ? 0 : UINT32_MAX;
  return static_cast<Rank>(std::min<std::uint64_t>(bytes / bytes_each, UINT32_MAX));
}

/// Returns how many threads are worth using to look up a few patterns, one segment per task.
[[nodiscard]] inline unsigned threads_for_lookups(const IndexReader& index) {
  return index.unindexed().begin < 16 << 20 ? 1 : available_cores();
}

}  // namespace sufx
