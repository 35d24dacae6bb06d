#include "options/common.h"

namespace sufx::cli {
namespace {

Status run_ls(const Index& index, const Arguments& arguments, Output& out) {
  const bool json = arguments.has("json");
  for (const auto all = index.list(); const DocumentInfo* const document = all->next();) {
    if (json) {
      std::vector<JsonField> fields = {{"path", document->name},
                                       {"bytes", document->size},
                                       {"lines", document->lines},
                                       {"version", document->version}};
      if (all->document().dropped() > 0)
        fields.push_back({"dropped_bytes", all->document().dropped()});
      out.object(fields);
    } else {
      out.write(out.as_cell(document->name)).write("\t").number(document->size).write("\t");
      out.number(document->lines).write("\n");
    }
  }
  return Status::kDone;
}

}  // namespace

const Verb kLs = {"ls",
                  "",
                  0,
                  0,
                  "list the documents",
                  "Prints a tab-separated row for each document, in the order in which they were\n"
                  "first indexed: NAME, BYTES and LINES. A last line without a newline counts.",
                  "sufx ls code.sufx | sort -k2,2nr | head",
                  add_json_option,
                  run_ls};

}  // namespace sufx::cli
