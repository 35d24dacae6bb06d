// Searching one stored segment for a plan: counting, and then locating or leaving it to a scan.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/query/costs.h"
#include "indexer/query/spellings.h"

namespace sufx {

class StoredSegment;

struct PlanOptions {
  Strategy strategy = Strategy::kCheapest;
  /// The cost of the caller's scan, as a multiple of an exact scan.
  std::uint64_t scan_cost = 1;
  /// If set, case is ignored, and symbols of this unit are folded.
  std::optional<Unit> folds;
  /// Sorted stream ranges that the caller has counted, each a prefix of a segment. An occurrence
  /// within one piece of such a range is not wanted, except as `lookahead` says.
  std::span<const Range> counted;
  /// A counted occurrence is still wanted if a seam lies less than this many bytes after its end.
  std::size_t lookahead = 0;
  /// If set, occurrences are wanted only in the documents whose name it accepts.
  std::function<bool(std::string_view)> takes;
  /// If set, occurrences are wanted only in these ranges of the stream, which are sorted, do not
  /// touch, and hold whole lines. The ranges must outlive the plan.
  const std::vector<Range>* within = nullptr;
  /// If set, this is tried on each segment where the patterns are common or there are none, from
  /// any thread. It works as `branch` does, and its strings take the place of the patterns.
  std::function<bool(const StoredSegment&, std::int64_t budget, std::vector<Spelling>&)> branch{};
  /// The most bytes of a hit that `branch` is to lead to. That much is scanned at each seam.
  std::size_t longest_branched = 0;
};

/// What is known of the patterns in one segment. The segment is either scanned or has rows.
struct Lookup {
  /// Stands for the pattern of the strings that branching has found.
  static constexpr std::uint32_t kBranched = UINT32_MAX;

  /// Some rows at which one spelling of a pattern ends, and their positions once they are located.
  struct Rows {
    std::uint32_t pattern;
    Spelling spelling;
    std::vector<Position> ends;
  };

  /// Counts `patterns`, and locates them if they are very few. With no patterns the segment is
  /// scanned. Any thread may call this.
  [[nodiscard]] static Lookup of(const IndexFile& file, const Segment& segment,
                                 std::span<const std::string_view> patterns,
                                 const PlanOptions& options);

  /// What is left to do for the segment, in the unit of costs.h.
  [[nodiscard]] std::uint64_t cost() const;
  /// Scans just the segment's part of `selected`, which is sorted, if that is cheaper.
  void narrow_to(std::span<const Range> selected, const PlanOptions& options);

  Segment segment;
  std::vector<Range> scanned;
  /// Whether the scan would pass through many small documents, most of them in vain.
  bool is_worth_sifting = false;
  std::vector<Rows> rows;
  /// How many of the rows have no position yet.
  std::uint64_t unlocated = 0;
  /// How many occurrences were counted. If counting was given up, this is the segment's size.
  std::uint64_t occurrences = 0;
};

/// Locates the remaining rows of `lookups`, on all cores.
void locate(const IndexFile& file, std::span<Lookup> lookups);

}  // namespace sufx
