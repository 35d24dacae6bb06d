// Finds the maximal exact matches between query texts and an index.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// Accepts streamed queries of any length, and processes them in batches. Where matches are listed
/// and both a batch and the text are very repetitive, it keeps one segment's tree in memory at a
/// time, or all trees if they are small, and throws `Error` if the machine lacks the memory. It is
/// not thread-safe, but uses all cores. `index` must outlive it.
class MatchSearch {
 public:
  using Visit = std::function<void(const Match&)>;
  using VisitQuery = std::function<void(const QueryCoverage&)>;

  /// The answers are the same every way. For coverage alone, `kTree` scans too.
  enum class Way : std::uint8_t { kCheapest, kInPlace, kScan, kTree };

  struct Options {
    MatchOptions of_user;
    // Only tests change the following options.
    /// The number of query bytes that a thread takes at once.
    std::size_t stretch = 128 << 10;
    /// Each query goes through every tree, so segments smaller than this share one tree.
    std::uint64_t smallest_tree = 4 << 20;
    Way way = Way::kCheapest;
  };

  /// `visit` receives every maximal match, in the order that `MatchFinder` promises.
  /// If it is empty, only the coverage is computed, in time independent of the number of matches.
  /// `visit_query` receives every query, in order.
  MatchSearch(const IndexReader& index, const Options& options, Visit visit,
              VisitQuery visit_query = {});
  ~MatchSearch();

  /// Begins a new query. No match spans two queries.
  void start(std::string name);
  /// Appends to the query, which must have been started.
  void append(std::string_view text);
  /// Reports the remaining matches, and returns the coverage.
  Coverage finish();

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace sufx
