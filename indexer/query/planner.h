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

/// The pattern occurs in live documents `counted` times, less its occurrences in `excess`, plus
/// those in the `candidates` of live documents. Both lists are sorted and free of overlaps.
struct Plan {
  std::vector<Candidate> candidates;
  std::uint64_t counted = 0;
  std::vector<Candidate> excess;
};

struct PlanOptions {
  Strategy strategy = Strategy::kCheapest;
  /// The caller's scan takes so many times as long as an exact one.
  std::uint64_t scan_cost = 1;
  /// If case is ignored: in which symbols.
  std::optional<Unit> folds;
  /// The occurrences that lie within the stored segments for which this holds are not wanted.
  std::function<bool(const Segment&)> leaves_out;
};

/// A plan with nothing but candidates, for the occurrences of any of `patterns`, which are not
/// empty. With several, a certain candidate may overlap others.
[[nodiscard]] Plan plan_find(const IndexReader& index, std::span<const std::string_view> patterns,
                             const PlanOptions& options);
/// A plan whose candidates are all the text.
[[nodiscard]] Plan plan_scan(const IndexReader& index);
/// A plan with as few candidates as is cheapest.
[[nodiscard]] Plan plan_count(const IndexReader& index, std::string_view pattern,
                              Strategy strategy);

/// Documents that grew side by side lie interleaved, and reading each in turn would pass over the
/// stream once for each. If so, this first drops the candidates in vain, in the stream's own order.
void drop_fruitless(std::vector<Candidate>& candidates,
                    const std::function<bool(const Candidate&)>& is_fruitful);

}  // namespace sufx
