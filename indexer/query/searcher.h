// Searching an index.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/query/planner.h"
#include "indexer/query/query.h"
#include "indexer/read/text_reader.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// One line that has hits, or several that hits run across.
struct HitLines {
  /// The first one's number and beginning, and the last one's end.
  Line lines;
  std::uint64_t count = 1;
  /// If they are wanted: from the left, each that is not empty and overlaps none before it.
  std::vector<Hit> hits;
};

/// Results are in live documents, in the order of the documents and then by offset. None spans two
/// documents. They are passed on as they are found, and a visitor may use `text()`.
///
/// Every call throws `Error` for a query that makes no sense or a damaged index. Not thread-safe;
/// `index` must outlive it.
class Searcher {
 public:
  explicit Searcher(const IndexReader& index, Strategy strategy = Strategy::kCheapest)
      : index_(index), strategy_(strategy), scanned_(index), text_(index) {}

  /// Occurrences, overlapping ones too. Reads at most two pages a segment for each byte of
  /// `pattern`, however often it occurs, unless the segment has hidden text.
  [[nodiscard]] std::uint64_t count(std::string_view pattern);
  /// The same for each. Of many, it unpacks each page once, on all cores.
  [[nodiscard]] std::vector<std::uint64_t> count_each(std::span<const std::string> patterns);

  /// Visits each occurrence's offset, but not those within a stored segment that it `leaves_out`.
  void find(std::string_view pattern,
            const std::function<void(const Document&, std::uint64_t)>& visit,
            const std::function<bool(const Segment&)>& leaves_out = {});

  /// No two hits of literals are the same bytes.
  void find(const Query& query, Wanted wanted, const HitVisitor& visit);

  /// Visits, once, each line that has some of a hit. A newline belongs to the line that it ends.
  void find_lines(const Query& query, Wanted wanted,
                  const std::function<Next(const Document&, const HitLines&)>& visit);

  [[nodiscard]] TextReader& text() { return text_; }

 private:
  void find_literals(const Query& query, const HitVisitor& visit,
                     const std::function<bool(const Segment&)>& leaves_out = {});

  const IndexReader& index_;
  Strategy strategy_;
  TextReader scanned_;
  TextReader text_;
};

}  // namespace sufx
