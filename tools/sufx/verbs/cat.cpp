#include <algorithm>

#include "indexer/read/text_reader.h"
#include "tools/sufx/options.h"

namespace sufx::cli {
namespace {

struct Range {
  std::uint64_t begin = 0;
  std::uint64_t end = UINT64_MAX;
};

void add_options(po::options_description& options) {
  options.add_options()("range", po::value<std::string>()->value_name("START:END"),
                        "only the bytes from START up to END, counting from 0; either may be left "
                        "out");
}

Range parse_range(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    throw Error("--range: '" + std::string(text) + "' is not START:END, such as 100:200");
  }
  Range range;
  if (colon > 0) range.begin = parse_size(text.substr(0, colon), "--range");
  if (colon + 1 < text.size()) range.end = parse_size(text.substr(colon + 1), "--range");
  if (range.begin > range.end)
    throw Error("--range: '" + std::string(text) + "' ends before it starts");
  return range;
}

Status run(const Index& index, const Arguments& arguments, Output& out) {
  const Range range = arguments.has("range") ? parse_range(arguments.value("range")) : Range();
  const std::string& path = index.file().path();
  TextReader reader(index);
  const auto print = [&](const Document& document) {
    if (range.begin > document.size) {
      throw Error("--range starts past the end of '" + document.name + "', which has " +
                  std::to_string(document.size) + " bytes");
    }
    reader.read(document.id, range.begin, std::min(range.end, document.size),
                [&](std::string_view piece) { out.text(piece); });
  };
  if (!arguments.operands.empty()) {
    const std::optional<Document> document = index.find_document(arguments.operands[0]);
    if (!document) throw no_such_document(path, arguments.operands[0]);
    print(*document);
  } else if (arguments.has("range") && index.totals().documents != 1) {
    throw Error(path + ": --range needs a document's name; 'sufx ls' lists them");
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
    add_options,
    run};

}  // namespace sufx::cli
