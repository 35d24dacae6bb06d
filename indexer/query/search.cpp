#include "indexer/query/search.h"

#include <string>
#include <unordered_set>
#include <utility>

#include "indexer/query/confirm.h"
#include "indexer/query/near_search.h"
#include "indexer/query/regex_finder.h"
#include "indexer/text/folding.h"

namespace sufx {

Search::Search(const IndexReader& index, Query query, Wanted wanted, Strategy strategy,
               DocumentOffset from)
    : query_(std::move(query)), text_(index) {
  check_query(query_);
  const SearchScope scope{index, query_, text_, from};
  const PlanOptions options{.strategy = strategy, .takes = query_.takes};
  if (query_.is_regex && !query_.patterns.empty()) {
    auto finder = std::make_unique<RegexFinder>(index, query_, wanted);
    const LiteralFinder* const required = finder->required();
    stream_ =
        confirm(required != nullptr ? required->plan(index, options) : Plan(index, {}, options),
                *finder, scope);
    finder_ = std::move(finder);
    return;
  }
  drop_repeated_patterns();
  if (query_.most_edits) {
    stream_ = find_near(scope, wanted, strategy);
    return;
  }
  auto finder = std::make_unique<LiteralFinder>(query_);
  stream_ = confirm(query_.patterns.empty() ? Plan(index, {}) : finder->plan(index, options),
                    *finder, scope);
  finder_ = std::move(finder);
}

void Search::drop_repeated_patterns() {
  std::vector<std::string> all = std::exchange(query_.patterns, {});
  std::unordered_set<std::string> seen;
  for (std::size_t number = 0; number < all.size(); ++number) {
    std::string& pattern = all[number];
    std::string key = query_.ignores_case ? FoldedText(pattern, query_.unit).bytes() : pattern;
    if (!seen.insert(std::move(key)).second) continue;
    query_.patterns.push_back(std::move(pattern));
    numbers_.push_back(number);
  }
}

std::optional<Hit> Search::next() {
  std::optional<Hit> hit = stream_->next();
  if (hit && !query_.is_regex) hit->pattern = numbers_[hit->pattern];
  return hit;
}

}  // namespace sufx
