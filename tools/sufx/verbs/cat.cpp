#include "indexer/read/text_reader.h"
#include "tools/sufx/options/common.h"

namespace sufx::cli {
namespace {

Status run_cat(const IndexReader& index, const Arguments& arguments, Output& out) {
  const Range wanted = range_of(arguments);
  TextReader reader(index);
  const auto print = [&](const Document& document) {
    const Range range = clip(wanted, document.name, document.size);
    reader.read(document.id, range.begin, range.end,
                [&](std::string_view piece) { out.text(piece); });
  };
  if (!arguments.operands.empty()) {
    print(index.document(arguments.operands[0]));
  } else if (arguments.has("range") && index.totals().documents != 1) {
    throw Error(index.file().path() + ": --range needs a document's name; 'sufx ls' lists them");
  } else {
    index.for_each_document(print);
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
