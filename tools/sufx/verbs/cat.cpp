#include "options/common.h"
#include "print/messages.h"

namespace sufx::cli {
namespace {

Status run_cat(const Index& index, const Arguments& arguments, Output& out) {
  const Range wanted = range_of(arguments);
  const auto print = [&](DocumentReader& document) {
    const DocumentInfo& info = document.info();
    Range range = clip(wanted, info.name, info.size);
    if (!arguments.has("range") && document.dropped() > 0) {
      range.begin = document.dropped();
      if (!arguments.operands.empty())
        report(info.name + ": the text before offset " + std::to_string(document.dropped()) +
               " has been dropped");
    }
    document.read(range, [&](std::string_view piece) { out.text(piece); });
  };
  if (!arguments.operands.empty()) {
    print(*index.open(arguments.operands[0]));
  } else if (arguments.has("range") && index.stats().documents != 1) {
    throw Error(index.path() + ": --range needs a document's name; 'sufx ls' lists them");
  } else {
    for (const auto all = index.list(); all->next() != nullptr;) print(all->document());
  }
  return Status::kDone;
}

}  // namespace

const Verb kCat = {
    "cat",
    "[DOC]",
    0,
    1,
    "print the stored text",
    "Prints the stored text of DOC, or of all documents in order. NAME@1, NAME@2 and\n"
    "so on are the versions of NAME, oldest first.",
    "sufx cat code.sufx src/main.c\n"
    "sufx cat code.sufx src/main.c@1\n"
    "sufx cat logs.sufx stdin --range 1M:2M",
    add_range_option,
    run_cat};

}  // namespace sufx::cli
