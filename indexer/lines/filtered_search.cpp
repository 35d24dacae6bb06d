#include "indexer/lines/filtered_search.h"

#include <utility>

namespace sufx {

FilteredSearch::FilteredSearch(const IndexReader& index, const Query& query, Wanted wanted,
                               Strategy strategy, DocumentOffset from)
    : from_(from) {
  if (!has_line_conditions(query)) {
    plain_.emplace(index, query, wanted, strategy, from);
    return;
  }
  test_ = &own_test_.emplace(index, query, wanted);
  LineClock& clock = clock_.emplace(index, query.time_format);
  if (has_time_range(query)) warn_of_documents_without_times(index, query, "are left out");
  LineScope scope = LineScope::of(index, query, clock);
  scope.from = from;
  scope.strategy = strategy;
  lines_.emplace(index, *test_, clock, std::move(scope));
}

FilteredSearch::FilteredSearch(const IndexReader& index, LineTest& test, LineScope scope)
    : test_(&test) {
  if (has_time_range(test.query())) scope.times = TimeRange::of(test.query());
  lines_.emplace(index, test, clock_.emplace(index, test.query().time_format), std::move(scope));
}

std::optional<Hit> FilteredSearch::next_in_lines() {
  for (;;) {
    while (taken_ < hits_.size()) {
      Hit hit = hits_[taken_++];
      hit.begin += line_begin_;
      hit.end += line_begin_;
      if (DocumentOffset{document()->id, hit.begin} >= from_) return hit;
    }
    const std::optional<Line> line = lines_->next();
    if (!line) return std::nullopt;
    line_begin_ = line->begin;
    taken_ = 0;
    if (test_->lists_hits()) {
      hits_ = test_->hits(view_line(text(), *document(), *line, buffer_));
    } else {
      hits_.assign(1, {});
    }
  }
}

}  // namespace sufx
