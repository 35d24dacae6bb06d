#include "indexer/query/searcher.h"
#include "tools/sufx/options.h"
#include "tools/sufx/print/messages.h"

namespace sufx::cli {
namespace {

void add_find_options(po::options_description& options) {
  add_edit_options(options, "allow N edits: insertions, deletions and substitutions");
  options.add_options()                                    //
      ("mismatches", "with -k, allow substitutions only")  //
      ("offsets",
       "print a tab-separated row for each occurrence: NAME, OFFSET, LENGTH and EDITS; exact ones "
       "may overlap, but with -k only the best of overlapping hits is printed");
}

std::optional<NearPattern> near_pattern(const Arguments& arguments) {
  if (!arguments.has("max-edits")) {
    if (arguments.has("mismatches")) throw Error("--mismatches needs -k N to say how many");
    return std::nullopt;
  }
  if (arguments.operands[0].find('\n') != std::string::npos) {
    report(
        "warning: with -k a hit lies within one line, so each newline of the pattern is an edit");
  }
  return NearPattern(arguments.operands[0], most_edits(arguments),
                     arguments.has("mismatches") ? EditKinds::kSubstitutions : EditKinds::kAll,
                     unit_of(arguments));
}

Status run_find(const Index& index, const Arguments& arguments, Output& out) {
  const std::string& pattern = arguments.operands[0];
  const std::optional<NearPattern> near = near_pattern(arguments);
  Searcher searcher(index);
  std::optional<DocumentId> last;
  std::string name;
  const auto is_next = [&](const Document& document) {
    return std::exchange(last, document.id) != document.id;
  };
  const auto print_row = [&](const Document& document, const Hit& hit) {
    if (is_next(document)) name = out.as_cell(document.name);
    out.write(name).write("\t").number(hit.begin).write("\t").number(hit.end - hit.begin);
    out.write("\t").number(hit.edits).write("\n");
  };
  const auto print_line = [&](const Document& document, const Line& line) {
    if (is_next(document)) name = out.as_name(document.name);
    out.write(name).write(":").number(line.number).write(":");
    searcher.text().read(document.id, line.begin, line.end,
                         [&](std::string_view piece) { out.text(piece); });
    out.write("\n");
  };
  if (!arguments.has("offsets")) {
    near ? searcher.find_lines(*near, print_line) : searcher.find_lines(pattern, print_line);
  } else if (near) {
    searcher.find(*near, print_row);
  } else {
    searcher.find(pattern, [&](const Document& document, std::uint64_t offset) {
      print_row(document, {offset, offset + pattern.size()});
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
    "for byte. If PATTERN has newlines, each line that it touches is printed. With -k\n"
    "a hit may differ from PATTERN anywhere, and lies within one line.",
    "sufx find logs.sufx 'connection reset'\n"
    "sufx find --offsets genome.sufx GATTACA\n"
    "sufx find -k 2 code.sufx recieve_buffer\n"
    "sufx find code.sufx -- '->next'",
    add_find_options,
    run_find};

}  // namespace sufx::cli
