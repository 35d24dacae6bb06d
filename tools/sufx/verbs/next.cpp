
#include "options/common.h"

namespace sufx::cli {
namespace {

void add_next_options(po::options_description& options) {
  options.add_options()                                                                     //
      ("words", "count the next word, where PATTERN does not end inside one")               //
      ("word-regexp,w", "with --words, only after hits of PATTERN that 'count -w' counts")  //
      ("bytes", "count the next byte, not the next UTF-8 character")                        //
      ("longest", "use the longest end of PATTERN that anything follows");
  add_json_option(options);
}

NextOptions::Symbols next_symbols_of(const Arguments& arguments) {
  using enum NextOptions::Symbols;
  refuse_together(arguments, "words", {"bytes"});
  if (arguments.has("words")) return arguments.has("word-regexp") ? kWordsAfterWholeWords : kWords;
  if (arguments.has("word-regexp")) throw Error("-w needs --words");
  return arguments.has("bytes") ? kBytes : kCharacters;
}

Status run_next(const Index& index, const Arguments& arguments, Output& out) {
  const NextOptions options{next_symbols_of(arguments), arguments.has("longest")};
  const auto [context_length, all] = index.next(arguments.operands[0], options);
  const bool json = arguments.has("json");
  for (const auto& [text, count] : all) {
    if (json) {
      std::vector<JsonField> fields = {{"count", count}, {"text", text}};
      if (options.backs_off) fields.emplace_back("context_length", context_length);
      out.object(fields);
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
    "sufx next --words books.sufx 'once upon a' | head\n"
    "sufx next --longest --words -w books.sufx 'my own words, once upon a'",
    add_next_options,
    run_next};

}  // namespace sufx::cli
