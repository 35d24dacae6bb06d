
#include "options/common.h"

namespace sufx::cli {
namespace {

void add_next_options(po::options_description& options) {
  options.add_options()                                                        //
      ("words", "count the next word, where PATTERN does not end inside one")  //
      ("bytes", "count the next byte, not the next UTF-8 character");
  add_json_option(options);
}

Status run_next(const Index& index, const Arguments& arguments, Output& out) {
  refuse_together(arguments, "words", {"bytes"});
  const std::string& pattern = arguments.operands[0];
  const std::vector<Continuation> all = arguments.has("words")
                                            ? index.next_words(pattern)
                                            : index.next_symbols(pattern, unit_of(arguments));
  const bool json = arguments.has("json");
  for (const auto& [text, count] : all) {
    if (json) {
      out.object({{"count", count}, {"text", text}});
    } else {
      out.number(count).write("\t").write(out.as_cell(text)).write("\n");
    }
  }
  return all.empty() ? Status::kNothingFound : Status::kDone;
}

}  // namespace

const Verb kNext = {
    "next",
    "PATTERN",
    1,
    1,
    "count what follows a pattern",
    "Prints a tab-separated row for each character that follows PATTERN, commonest\n"
    "first: COUNT and CHARACTER. A word is a run of letters, digits and underscores.",
    "sufx next genome.sufx GATTAC\n"
    "sufx next --words books.sufx 'once upon a' | head",
    add_next_options,
    run_next};

}  // namespace sufx::cli
