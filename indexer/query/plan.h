// Plans where to look for a pattern: the FM-indexes give candidates, which the text verifies.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include "indexer/store/index_reader.h"
#include "indexer/text/characters.h"

namespace sufx {

/// How to get a segment's occurrences once their number is known. The answers are the same.
enum class Strategy : std::uint8_t {
  /// Use whichever of the other two is cheaper for that number.
  kCheapest,
  /// Walk from each occurrence to a suffix-array sample.
  kLocate,
  /// Search the segment's text.
  kScan,
};

/// Offsets of a document at which occurrences may start.
struct Candidate {
  DocumentId document;
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  /// The stream position of the text that verifying the candidate reads.
  std::uint64_t position = 0;
  /// Whether the range is a single offset that is known to be an occurrence.
  bool certain = false;
  /// For a certain candidate, these are its pattern and its length in bytes.
  std::uint32_t pattern = 0;
  std::uint32_t size = 0;

  /// The sort key: the order of results, with a range before the certain candidates in it.
  [[nodiscard]] auto order() const { return std::tuple(document, begin, certain, pattern); }
};

/// Locating one occurrence in a stored segment, and unpacking its frame, takes about as long as
/// scanning this much text. docs/performance.md says how that was measured.
inline constexpr std::uint64_t kBytesPerOccurrence = 24 << 10;

/// Returns the most occurrences that are worth locating, where the alternative is to scan `bytes`.
[[nodiscard]] Rank most_to_locate(Strategy strategy, std::uint64_t bytes,
                                  std::uint64_t bytes_each = kBytesPerOccurrence);

/// Returns how many threads are worth using to look up a few patterns, one segment per task.
[[nodiscard]] unsigned threads_for_lookups(const IndexReader& index);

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
};

/// Returns the sorted candidates for the occurrences of any of `patterns`, none of which is empty.
/// A certain candidate may overlap others.
[[nodiscard]] std::vector<Candidate> plan_find(const IndexReader& index,
                                               std::span<const std::string_view> patterns,
                                               const PlanOptions& options);
/// Returns sorted candidates that cover `ranges` of the stream.
[[nodiscard]] std::vector<Candidate> plan_scan(const IndexReader& index,
                                               std::span<const Range> ranges);
/// Returns sorted candidates that cover all the text.
[[nodiscard]] inline std::vector<Candidate> plan_scan(const IndexReader& index) {
  return plan_scan(index, {{{0, index.totals().stream_bytes}}});
}

/// If the documents are interleaved in the stream, removes the candidates that contain no hit,
/// testing them in stream order. Reading by document would pass over the stream once for each.
void drop_fruitless(std::vector<Candidate>& candidates,
                    const std::function<bool(const Candidate&)>& is_fruitful);

}  // namespace sufx
