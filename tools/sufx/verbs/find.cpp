#include "indexer/query/searcher.h"
#include "tools/sufx/options.h"

namespace sufx::cli {
namespace {

void add_options(po::options_description& options) {
  options.add_options()("offsets",
                        "print a tab-separated row for each occurrence, overlapping ones too: "
                        "NAME, OFFSET, LENGTH and EDITS, which is 0");
}

Status run(const Index& index, const Arguments& arguments, Output& out) {
  const std::string& pattern = arguments.operands[0];
  Searcher searcher(index);
  std::optional<DocumentId> last;
  std::string name;
  const auto is_next = [&](const Document& document) {
    return std::exchange(last, document.id) != document.id;
  };
  if (arguments.has("offsets")) {
    searcher.find(pattern, [&](const Document& document, std::uint64_t offset) {
      if (is_next(document)) name = out.as_cell(document.name);
      out.write(name).write("\t").number(offset).write("\t").number(pattern.size()).write("\t0\n");
    });
  } else {
    searcher.find_lines(pattern, [&](const Document& document, const Line& line) {
      if (is_next(document)) name = out.as_name(document.name);
      out.write(name).write(":").number(line.number).write(":");
      searcher.text().read(document.id, line.begin, line.end,
                           [&](std::string_view piece) { out.text(piece); });
      out.write("\n");
    });
  }
  return last ? Status::kDone : Status::kNothingFound;
}

}  // namespace

const Verb kFind = {
    "find",
    "PATTERN",
    1,
    1,
    "print the lines that contain a pattern",
    "Prints NAME:LINE:TEXT for each line that contains PATTERN, which is matched byte\n"
    "for byte. If PATTERN has newlines, each line that it touches is printed.",
    "sufx find logs.sufx 'connection reset'\n"
    "sufx find --offsets genome.sufx GATTACA\n"
    "sufx find code.sufx -- '->next'",
    add_options,
    run};

}  // namespace sufx::cli
