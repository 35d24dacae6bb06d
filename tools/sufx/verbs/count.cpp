#include "indexer/query/searcher.h"
#include "tools/sufx/options.h"

namespace sufx::cli {
namespace {

Status run_count(const Index& index, const Arguments& arguments, Output& out) {
  const std::vector<std::string>& patterns = arguments.operands;
  Searcher searcher(index);
  Status status = Status::kNothingFound;
  for (const std::string& pattern : patterns) {
    const std::uint64_t count = searcher.count(pattern);
    if (count > 0) status = Status::kDone;
    if (arguments.has("json")) {
      out.object({{"count", count}, {"pattern", pattern}});
    } else if (patterns.size() == 1) {
      out.number(count).write("\n");
    } else {
      out.number(count).write("\t").write(out.as_cell(pattern)).write("\n");
    }
  }
  return status;
}

}  // namespace

const Verb kCount = {
    "count",
    "PATTERN...",
    1,
    Verb::kAny,
    "count the occurrences of patterns",
    "Counts occurrences, overlapping ones too. For one pattern it prints the number,\n"
    "and for several a tab-separated row each: COUNT and PATTERN.",
    "sufx count logs.sufx timeout\n"
    "sufx count logs.sufx ERROR WARN INFO | sort -rn",
    add_json_option,
    run_count};

}  // namespace sufx::cli
