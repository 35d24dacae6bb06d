// Searching an index for the hits of a query, on the lines that meet its conditions.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "indexer/lines/passing_lines.h"

namespace sufx {

/// It has the calls and the rules of `Search`, and is just that for a query without conditions.
class FilteredSearch {
 public:
  /// It warns of documents without times, if the query has a range of those.
  FilteredSearch(const IndexReader& index, const Query& query, Wanted wanted,
                 Strategy strategy = Strategy::kCheapest, DocumentOffset from = {});
  /// Searches `scope`, for a test that must outlive the search. It gives no warning.
  FilteredSearch(const IndexReader& index, LineTest& test, LineScope scope);

  [[nodiscard]] std::optional<Hit> next() { return plain_ ? plain_->next() : next_in_lines(); }
  [[nodiscard]] const std::shared_ptr<const Document>& document() const {
    return plain_ ? plain_->document() : lines_->document();
  }
  void skip_to(DocumentOffset place) {
    if (plain_) return plain_->skip_to(place);
    from_ = std::max(from_, place);
    lines_->skip_to(place);
  }
  void expect_reading() {
    if (plain_) plain_->expect_reading();
  }
  [[nodiscard]] TextReader& text() { return plain_ ? plain_->text() : lines_->text(); }

 private:
  [[nodiscard]] std::optional<Hit> next_in_lines();

  std::optional<Search> plain_;

  std::optional<LineTest> own_test_;
  LineTest* test_ = nullptr;
  std::optional<LineClock> clock_;
  std::optional<PassingLines> lines_;
  DocumentOffset from_;
  TextBuffer buffer_;
  std::uint64_t line_begin_ = 0;
  std::vector<Hit> hits_;  // Those of the last line, from its start.
  std::size_t taken_ = 0;
};

}  // namespace sufx
