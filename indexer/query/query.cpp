#include "indexer/query/query.h"

#include "indexer/error.h"

namespace sufx {

void Query::check() const {
  std::size_t bytes = 0;
  for (const std::string& pattern : patterns) {
    if (pattern.empty()) throw Error("the pattern is empty");
    bytes += pattern.size();
  }
  if (bytes > kMostBytes) throw Error("the patterns have over 256 MiB together");
  if (is_regex && most_edits) throw Error("an expression cannot be searched for with edits");
}

}  // namespace sufx
