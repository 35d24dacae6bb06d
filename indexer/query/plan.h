// Plans where to look for patterns: the FM-indexes give candidates, which the text verifies.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/query/candidate.h"
#include "indexer/query/lookup.h"

namespace sufx {

/// Making a plan counts the patterns in every segment. Locating them is put off until the results
/// reach a segment's first document, so the first candidates come early, and a search that ends
/// early does little. `index` and the bytes of the patterns must outlive the plan.
class Plan {
 public:
  /// Plans for the occurrences of any of `patterns`, none of which is empty. With no patterns, the
  /// candidates cover all the text.
  Plan(const IndexReader& index, std::vector<std::string_view> patterns, PlanOptions options);
  /// Plans a scan of `ranges` of the stream.
  Plan(const IndexReader& index, std::span<const Range> ranges);

  /// Returns more candidates in order, or none at the end. A certain candidate may overlap others.
  /// Those that end by `from` may be left out.
  [[nodiscard]] std::vector<Candidate> next(DocumentOffset from);
  /// Returns all the remaining candidates.
  [[nodiscard]] std::vector<Candidate> rest(DocumentOffset from);

  /// What the stored segments still need: occurrences to locate, and bytes to scan.
  struct Work {
    std::uint64_t occurrences = 0;
    std::uint64_t bytes = 0;
  };
  [[nodiscard]] Work work() const;

  /// The occurrences that making the plan has counted. A byte that it has not counted is one.
  [[nodiscard]] std::uint64_t occurrences() const { return occurrences_; }

  /// The stream's bytes that the calls of `next` stand for: all but the last, and all.
  [[nodiscard]] Range progress() const { return progress_; }

 private:
  void look_up_stored();
  void narrow_to_selection();
  void add_open(const OpenSegment& segment);
  void add_unindexed(Range range);
  /// Adds the candidates of the next few segments.
  void add_stored(DocumentOffset from);
  void add_scanned(const Lookup& lookup);
  void add_located(std::uint32_t pattern, std::uint32_t size, std::uint64_t segment_start,
                   std::span<const Position> ends);
  void add_pieces(Range range);
  void add_piece(const Extent& piece);
  /// Returns those of `PlanOptions::within` that overlap `range`.
  [[nodiscard]] std::span<const Range> wanted_in(Range range) const;
  [[nodiscard]] bool wants_any_of(Range range) const {
    return options_.within == nullptr || !wanted_in(range).empty();
  }
  void add_seam(std::uint64_t position);
  [[nodiscard]] std::optional<Range> counted_from(std::uint64_t start) const;

  const IndexReader* index_;
  std::vector<std::string_view> patterns_;
  PlanOptions options_;
  std::size_t shortest_ = 1;
  std::size_t longest_ = 0;
  // Only a pattern that continues after a newline can cross a seam between two lines.
  bool spans_lines_ = false;

  std::vector<Lookup> lookups_;  // In the order of their segments' first places.
  std::size_t added_ = 0;        // The lookups whose candidates have been added.
  std::uint64_t budget_ = 0;     // What the next segments may cost together.
  std::uint64_t occurrences_ = 0;
  Range progress_;
  std::vector<Candidate> candidates_;  // Those that have not been returned.
};

}  // namespace sufx
