#include "find/sites.h"

#include "options/dna.h"
#include "options/patterns.h"
#include "print/progress_display.h"

namespace sufx::cli {

Status find_sites(const Index& index, const Arguments& arguments, Output& out) {
  Patterns patterns = patterns_of(arguments);
  ProgressDisplay display(out);
  const auto sites =
      index.with(display.control()).sites(site_query(std::move(patterns.texts), arguments));
  const bool json = arguments.has("json");
  const bool is_quiet = arguments.has("quiet");
  Status status = Status::kNothingFound;
  while (const Site* const site = sites->next()) {
    status = Status::kDone;
    if (is_quiet) break;
    display.clear();
    const std::string& pattern = patterns.names[site->pattern];
    const std::string_view strand = site->is_reverse ? "-" : "+";
    if (json) {
      out.object({{"id", site->record},
                  {"start", site->range.begin},
                  {"end", site->range.end},
                  {"pattern", pattern},
                  {"edits", site->edits},
                  {"strand", strand},
                  {"path", site->document}});
    } else {
      out.write(out.as_cell(site->record)).write("\t").number(site->range.begin).write("\t");
      out.number(site->range.end).write("\t").write(out.as_cell(pattern)).write("\t");
      out.number(site->edits).write("\t").write(strand).write("\n");
    }
  }
  return status;
}

}  // namespace sufx::cli
