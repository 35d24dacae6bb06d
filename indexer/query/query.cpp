#include "indexer/query/query.h"

#include <unordered_set>
#include <utility>

#include "indexer/text/folding.h"
#include "sufx/error.h"

namespace sufx {

void check_patterns(std::span<const std::string> patterns) {
  std::size_t bytes = 0;
  for (const std::string& pattern : patterns) {
    if (pattern.empty()) throw Error("the pattern is empty");
    bytes += pattern.size();
  }
  if (bytes > Query::kMostPatternBytes) throw Error("the patterns have over 256 MiB together");
}

void check_query(const Query& query) {
  check_patterns(query.patterns);
  if (query.is_regex && query.most_edits)
    throw Error("an expression cannot be searched for with edits");
}

Query query_for(std::vector<std::string> patterns, const Query& query) {
  return {std::move(patterns), query.is_regex, query.ignores_case, query.edges,
          query.most_edits,    query.kinds,    query.unit,         query.takes};
}

std::string key_of_literal(const std::string& pattern, const Query& query) {
  return query.ignores_case ? FoldedText(pattern, query.unit).bytes() : pattern;
}

std::vector<std::uint64_t> drop_repeated_patterns(Query& query) {
  std::vector<std::string> all = std::exchange(query.patterns, {});
  std::vector<std::uint64_t> numbers;
  std::unordered_set<std::string> seen;
  for (std::size_t number = 0; number < all.size(); ++number) {
    std::string& pattern = all[number];
    if (!seen.insert(key_of_literal(pattern, query)).second) continue;
    query.patterns.push_back(std::move(pattern));
    numbers.push_back(number);
  }
  return numbers;
}

}  // namespace sufx
