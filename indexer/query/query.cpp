#include "indexer/query/query.h"

#include "sufx/error.h"

namespace sufx {

void check_query(const Query& query) {
  std::size_t bytes = 0;
  for (const std::string& pattern : query.patterns) {
    if (pattern.empty()) throw Error("the pattern is empty");
    bytes += pattern.size();
  }
  if (bytes > Query::kMostPatternBytes) throw Error("the patterns have over 256 MiB together");
  if (query.is_regex && query.most_edits)
    throw Error("an expression cannot be searched for with edits");
}

}  // namespace sufx
