// Deciding where to look for a pattern: the segments propose, and the text confirms.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "indexer/store/index_reader.h"
#include "indexer/text/characters.h"

namespace sufx {

/// How to get a segment's occurrences once their number is known. The answers are the same.
enum class Strategy : std::uint8_t {
  /// Whichever of the others that number makes cheaper.
  kCheapest,
  /// Walk from each to a sample.
  kLocate,
  /// Search the segment's text.
  kScan,
};

/// Offsets of a document at which occurrences may start.
struct Candidate {
  DocumentId document;
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  /// Where in the stream the work on it lies.
  std::uint64_t position = 0;
  /// It is one offset, and known to be an occurrence.
  bool certain = false;
  /// If it is certain: of which pattern, and its bytes in the text.
  std::uint32_t pattern = 0;
  std::uint32_t size = 0;

  /// Sorts as results do, and a range before the certain ones in it.
  [[nodiscard]] auto order() const { return std::tuple(document, begin, certain, pattern); }
};

/// Locating one occurrence in a stored segment takes about as long as scanning this much text.
inline constexpr std::uint64_t kBytesPerOccurrence = 100 << 10;

/// Returns the most occurrences that are worth locating, where the alternative is to scan `bytes`.
[[nodiscard]] Rank most_to_locate(Strategy strategy, std::uint64_t bytes,
                                  std::uint64_t bytes_each = kBytesPerOccurrence);

/// Returns how many threads it pays to look a few patterns up with, one segment each.
[[nodiscard]] unsigned threads_for_lookups(const IndexReader& index);

struct PlanOptions {
  Strategy strategy = Strategy::kCheapest;
  /// The caller's scan takes so many times as long as an exact one.
  std::uint64_t scan_cost = 1;
  /// If case is ignored: in which symbols.
  std::optional<Unit> folds;
  /// Ranges of the stream, in order, each from the start of a segment to at most its end. An
  /// occurrence within one piece of such a range is not wanted,
  std::span<const Range> counted;
  /// unless a seam lies less than this many bytes after its end.
  std::size_t lookahead = 0;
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

/// Removes the candidates that contain no hit, in the order of the stream, if the documents lie
/// interleaved there. Reading such documents one by one would pass over the stream once for each.
void drop_fruitless(std::vector<Candidate>& candidates,
                    const std::function<bool(const Candidate&)>& is_fruitful);

}  // namespace sufx
