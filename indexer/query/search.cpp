#include "indexer/query/search.h"

#include <utility>

#include "indexer/query/confirm.h"
#include "indexer/query/near_search.h"
#include "indexer/query/regex_finder.h"

namespace sufx {

Search::Search(const IndexReader& index, Query query, Wanted wanted, Strategy strategy,
               DocumentOffset from, const std::vector<Range>* within)
    : query_(std::move(query)), text_(index) {
  check_query(query_);
  const SearchScope scope{index, query_, text_, from, false, within};
  const PlanOptions options{.strategy = strategy, .takes = query_.takes, .within = within};
  if (query_.is_regex && !query_.patterns.empty()) {
    auto finder = std::make_unique<RegexFinder>(index, query_, wanted);
    const LiteralFinder* const required = finder->required();
    stream_ =
        confirm(required != nullptr ? required->plan(index, options) : Plan(index, {}, options),
                *finder, scope);
    finder_ = std::move(finder);
    return;
  }
  numbers_ = drop_repeated_patterns(query_);
  if (query_.most_edits) {
    stream_ = find_near(scope, wanted, strategy);
    return;
  }
  auto finder = std::make_unique<LiteralFinder>(query_);
  stream_ = confirm(query_.patterns.empty() ? Plan(index, {}) : finder->plan(index, options),
                    *finder, scope);
  finder_ = std::move(finder);
}

std::optional<Hit> Search::next() {
  std::optional<Hit> hit = stream_->next();
  if (hit && !query_.is_regex) hit->pattern = numbers_[hit->pattern];
  return hit;
}

}  // namespace sufx
