// Searching an index for the hits of a query's patterns, whatever it says about lines.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "indexer/query/finder.h"
#include "indexer/query/hit_stream.h"

namespace sufx {

/// Plans once, and then finds the hits in live documents lazily. They are ordered by document, then
/// by start, and then by pattern. No two hits of literals cover the same range. Every call throws
/// `Error` for a bad query or a damaged index. A search is not thread-safe.
class Search {
 public:
  /// `index` must outlive the search. Hits before `from` are not wanted. With edits, `from` and
  /// every skip must be at the start of a line. `within` is as in `PlanOptions`.
  Search(const IndexReader& index, Query query, Wanted wanted = Wanted::kAllHits,
         Strategy strategy = Strategy::kCheapest, DocumentOffset from = {},
         const std::vector<Range>* within = nullptr);

  /// Returns the next hit, or none at the end.
  [[nodiscard]] std::optional<Hit> next();
  /// The document of the last hit.
  [[nodiscard]] const std::shared_ptr<const Document>& document() const {
    return stream_->document();
  }
  /// Passes over the hits that begin before `place`.
  void skip_to(DocumentOffset place) { stream_->skip_to(place); }
  /// Estimates the number of hits, in order to compare searches of one kind.
  [[nodiscard]] std::uint64_t expected_hits() const { return stream_->expected_hits(); }
  /// Says that the caller will read the text round each hit.
  void expect_reading() { stream_->expect_reading(); }
  /// A reader that already has the frames around the last hit.
  [[nodiscard]] TextReader& text() { return text_; }

 private:
  Query query_;
  std::vector<std::uint64_t> numbers_;  // The caller's numbers for the patterns that are left.
  TextReader text_;
  std::unique_ptr<Finder> finder_;
  std::unique_ptr<HitStream> stream_;
};

}  // namespace sufx
