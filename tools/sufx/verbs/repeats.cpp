
#include <fmt/format.h>

#include "options/common.h"
#include "print/messages.h"
#include "print/progress_display.h"
#include "sufx/characters.h"

namespace sufx::cli {
namespace {

constexpr std::uint64_t kPlacesShown = 10;
constexpr std::size_t kPreview = 72;  // In bytes.

void add_repeats_options(po::options_description& options) {
  options.add_options()                                                                     //
      ("min-length", word_of("N"), "the fewest bytes in a repeat (default 20)")             //
      ("top", word_of("N"), "print the N longest (default 20; 0 for all)")                  //
      ("min-count", word_of("N"), "the fewest copies (default 2)")                          //
      ("min-documents", word_of("N"), "the fewest documents that have a copy")              //
      ("within", word_of("N"), "two copies start at most N bytes apart in one document")    //
      ("tandem", "find runs, in which the copies follow each other at once")                //
      ("words", "ignore what stands between words; lengths and --within then count words")  //
      ("bytes", "let a repeat begin and end inside a UTF-8 character");
  add_color_option(options);
  add_json_option(options);
}

RepeatOptions repeat_options(const Arguments& arguments) {
  refuse_together(arguments, "words", {"bytes"});
  refuse_together(arguments, "tandem", {"within", "min-documents"});
  RepeatOptions options{.tandem = arguments.has("tandem")};
  if (arguments.has("words")) options.symbols = RepeatOptions::Symbols::kWords;
  if (arguments.has("bytes")) options.symbols = RepeatOptions::Symbols::kBytes;
  options.min_length = number_of(arguments, "min-length").value_or(options.min_length);
  options.min_count = number_of(arguments, "min-count").value_or(options.min_count);
  options.top = number_of(arguments, "top").value_or(options.top);
  options.min_documents = number_of(arguments, "min-documents").value_or(options.min_documents);
  options.within = number_of(arguments, "within");
  if (!arguments.has("json")) options.most_occurrences = kPlacesShown;
  return options;
}

void print_repeat_as_json(const Repeat& repeat, bool of_words, Output& out) {
  JsonText::Array places;
  for (const auto& [document, offset, size] : repeat.occurrences) {
    std::vector<JsonField> fields = {{"path", document}, {"offset", offset}};
    if (of_words) fields.emplace_back("bytes", size);
    places.add(JsonText::object(fields));
  }
  const JsonText occurrences = places.take();
  std::vector<JsonField> fields = {{"length", repeat.length},
                                   {"count", repeat.count},
                                   {"text", repeat.text},
                                   {"occurrences", &occurrences}};
  if (repeat.period > 0) fields.emplace_back("period", repeat.period);
  out.object(fields);
}

/// Returns the start of `text` as one line. Runs of spaces are shortened, or they would fill it.
std::string preview_of(std::string_view text) {
  const bool is_blank = text.find_first_not_of(" \t\r\n") == std::string_view::npos;
  std::string shown;
  std::size_t at = 0;
  for (; at < text.size() && (shown.size() < kPreview || start_of_character(text, at) != at);
       ++at) {
    if (is_blank || text[at] != ' ' || !shown.ends_with("  ")) shown += text[at];
  }
  return '"' + escape_line(escape_cell(shown)) + (at < text.size() ? "\"…" : "\"");
}

void print_repeat(const Repeat& repeat, std::string_view unit, const Index& index,
                  const Palette& palette, Output& out) {
  out.write(palette.heading).write(counted(repeat.length, unit));
  out.write(fmt::format(", {} copies", repeat.count));
  if (repeat.period > 0) out.write(" of " + counted(repeat.period, unit));
  out.write(palette.plain).write(": ").write(preview_of(repeat.text)).write("\n");
  for (const auto& [document, offset, size] : repeat.occurrences) {
    out.write(fmt::format("  {}{}{}:{}{}{} (offset {})\n", palette.name, out.as_cell(document),
                          palette.plain, palette.number, index.open(document)->line_number(offset),
                          palette.plain, offset));
  }
  if (repeat.period == 0 && repeat.count > repeat.occurrences.size()) {
    out.write(fmt::format("  and {} more, which --json lists\n",
                          repeat.count - repeat.occurrences.size()));
  }
}

Status run_repeats(const Index& index, const Arguments& arguments, Output& out) {
  const Palette palette = palette_for(arguments, out);
  const bool json = arguments.has("json");
  const bool of_words = arguments.has("words");
  ProgressDisplay display(out);
  bool has_found = false;
  const auto print = [&](const Repeat& repeat) {
    display.clear();
    if (std::exchange(has_found, true) && !json) out.write("\n");
    json ? print_repeat_as_json(repeat, of_words, out)
         : print_repeat(repeat, of_words ? "word" : "byte", index, palette, out);
  };
  index.with(display.control()).find_repeats(repeat_options(arguments), print);
  return has_found ? Status::kDone : Status::kNothingFound;
}

}  // namespace

const Verb kRepeats = {
    "repeats",
    "",
    0,
    0,
    "print the longest passages that occur more than once",
    "Prints maximal repeats, longest first, with their places: passages that occur\n"
    "twice or more, and would occur less often with a character more at either end.\n"
    "It takes one tree over all the text in memory.",
    "sufx repeats code.sufx --min-documents 2 --min-length 200\n"
    "sufx repeats books.sufx --words --min-length 30 --top 0 --json\n"
    "sufx repeats genome.sufx --tandem --min-count 5",
    add_repeats_options,
    run_repeats};

}  // namespace sufx::cli
