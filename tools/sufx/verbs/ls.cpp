#include "tools/sufx/options.h"
#include "tools/sufx/print/json.h"

namespace sufx::cli {
namespace {

Status run(const Arguments& arguments, Output& out) {
  const bool json = arguments.has("json");
  Index::open(arguments.operands[0]).for_each_document([&](const Document& document) {
    if (json) {
      out.write(json_line({{"path", document.name},
                           {"bytes", document.size},
                           {"lines", document.lines()},
                           {"version", document.id.version}}));
    } else {
      out.write(out.as_cell(document.name)).write("\t").number(document.size).write("\t");
      out.number(document.lines()).write("\n");
    }
  });
  return Status::kDone;
}

}  // namespace

const Verb kLs = {"ls",
                  "INDEX",
                  1,
                  1,
                  "list the documents",
                  "Prints a tab-separated row for each document, in the order in which they were\n"
                  "first indexed: NAME, BYTES and LINES. A last line without a newline counts.",
                  "sufx ls code.sufx | sort -k2,2nr | head",
                  add_json_option,
                  run};

}  // namespace sufx::cli
