// The lines that have a query's hits, and their context.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "indexer/lines/filtered_search.h"

namespace sufx {

/// The position of a line search, from which another search can resume.
struct LinePosition {
  /// The start of the first line that has been neither returned nor passed over.
  DocumentOffset place;
  /// The number of lines from `place` on that are trailing context of an earlier line.
  std::uint64_t owed = 0;
  /// The number of lines with hits so far in the document.
  std::uint64_t counted = 0;
};

/// Adds `hit` to those that a `LineResult` lists, unless it is empty or overlaps the last.
void list_hit(const Hit& hit, std::vector<Hit>& hits);

[[nodiscard]] inline Wanted wanted_for(const LineOptions& options) {
  return options.lists_hits ? Wanted::kAllHits : Wanted::kLines;
}

/// Finds lines as they are asked for, each once and in order. A newline belongs to the line that it
/// ends. The rules of `Search` for errors and threads hold here too.
class LineSearch {
 public:
  /// `index` must outlive the search.
  LineSearch(const IndexReader& index, const Query& query, const LineOptions& options,
             Strategy strategy = Strategy::kCheapest, const LinePosition& from = {});
  /// Finds only the hits in `scope`, though context may lie outside. `test` must outlive the
  /// search.
  LineSearch(const IndexReader& index, LineTest& test, const LineOptions& options, LineScope scope);

  /// Returns the next result, which lives until the next call, or null at the end.
  [[nodiscard]] const LineResult* next();
  /// The document of the last result.
  [[nodiscard]] const std::shared_ptr<const Document>& document() const { return document_; }
  /// Skips the rest of the current document.
  void skip_document();
  [[nodiscard]] const LinePosition& position() const { return position_; }
  [[nodiscard]] TextReader& text() { return search_.text(); }

 private:
  [[nodiscard]] DocumentOffset resume(const IndexReader& index);
  void gather();
  void skip_to_context();
  [[nodiscard]] const LineResult* take_context(bool is_owed);
  [[nodiscard]] const LineResult* take_group();

  LineOptions options_;
  bool needs_every_hit_;
  std::shared_ptr<const Document> document_;
  std::uint64_t number_ = 1;  // The number of the line at `position_`.
  LinePosition position_;
  FilteredSearch search_;

  // The next lines with hits, which are found before the context in front of them is returned.
  bool has_group_ = false;
  std::shared_ptr<const Document> group_document_;
  LineResult group_;
  std::vector<Hit> hits_;
  std::optional<Hit> after_group_;
  LineResult context_{.is_context = true};
};

}  // namespace sufx
