#include "find/options.h"

#include "options/common.h"
#include "options/dna.h"
#include "options/patterns.h"
#include "print/messages.h"

namespace sufx::cli {
namespace {

bool asks_about_time(const Arguments& arguments) {
  return !arguments.last_of({"since", "until", "last", "sort", "histogram"}).empty();
}

/// Whether PATTERN is left out, which asks for every line.
bool takes_every_line(const Arguments& arguments) {
  return arguments.operands.empty() &&
         arguments.last_of({"regexp", "file", "invert-match"}).empty() &&
         (asks_about_time(arguments) || !arguments.last_of({"follow", "and", "not"}).empty());
}

void add_line_conditions(const Arguments& arguments, Query& query) {
  query.inverts = arguments.has("invert-match") || takes_every_line(arguments);
  if (const std::string_view option = arguments.last_of({"only-matching", "offsets"});
      query.inverts && !option.empty()) {
    throw Error(arguments.spelled.at(std::string(option)) +
                " prints hits, so it needs a PATTERN and cannot go with -v");
  }
  query.required = arguments.values("and");
  query.excluded = arguments.values("not");
  const auto time_of = [now = std::chrono::system_clock::now()](std::string_view text) {
    return parse_time(text, now);
  };
  query.since = parsed(arguments, "since", time_of);
  query.until = parsed(arguments, "until", time_of);
  if (!arguments.has("time-format")) return;
  query.time_format = arguments.value("time-format");
  if (!asks_about_time(arguments))
    throw Error("--time-format needs one of --since, --until, --last, --sort and --histogram");
}

Query query_of(std::vector<std::string> patterns, const Arguments& arguments) {
  refuse_together(arguments, "regex", {"max-edits", "mismatches", "fixed-strings", "with-pattern"});
  Query query = literal_query(std::move(patterns), arguments);
  query.is_regex = arguments.has("regex");
  query.kinds = edit_kinds(arguments);
  query.unit = unit_of(arguments);
  if (arguments.has("max-edits")) query.most_edits = most_edits(arguments);
  const auto has_newline = [](const std::string& text) {
    return text.find('\n') != std::string::npos;
  };
  if (query.most_edits && std::ranges::any_of(query.patterns, has_newline)) {
    report(
        "warning: with -k a hit lies within one line, so each newline of the pattern is an edit");
  }
  add_line_conditions(arguments, query);
  return query;
}

FindOptions::Report report_of(const Arguments& arguments) {
  using enum FindOptions::Report;
  refuse_together(arguments, "json", {"count", "files-with-matches"});
  refuse_together(arguments, "offsets",
                  {"count", "files-with-matches", "only-matching", "after-context",
                   "before-context", "context"});
  for (const char* const order : {"last", "sort"})
    refuse_together(arguments, order,
                    {"count", "files-with-matches", "offsets", "max-count", "histogram"});
  refuse_together(arguments, "histogram",
                  {"count", "files-with-matches", "offsets", "max-count", "only-matching",
                   "after-context", "before-context", "context"});
  refuse_together(arguments, "follow",
                  {"count", "files-with-matches", "offsets", "max-count", "histogram"});
  if (arguments.has("quiet")) return kNothing;
  if (arguments.has("histogram")) return kHistogram;
  if (arguments.has("count")) return kCounts;
  if (arguments.has("files-with-matches")) return kNames;
  return arguments.has("offsets") ? kOffsets : kLines;
}

Layout layout_of(const Arguments& arguments, const Output& out) {
  const std::string_view headings = arguments.last_of({"heading", "no-heading"});
  const bool mixes_documents = !arguments.last_of({"last", "sort", "follow"}).empty();
  return {.has_headings =
              headings.empty() ? out.is_terminal() && !mixes_documents : headings == "heading",
          .only_matching = arguments.has("only-matching"),
          .has_windows = out.is_terminal(),
          .colours = LineColours::of(palette_for(arguments, out))};
}

}  // namespace

void add_find_options(po::options_description& options) {
  add_pattern_options(options);
  options.add_options()("regex,E", "the patterns are RE2 expressions");
  add_case_and_word_options(options);
  add_edit_options(options, "allow N edits: insertions, deletions and substitutions");
  options.add_options()("mismatches", "with -k, allow substitutions only");
  add_dna_options(
      options,
      "find IUPAC codes on both strands of DNA, in any case, and print BED: ID, START, END, "
      "PATTERN, EDITS and STRAND");
  add_document_glob_option(options);
  options.add_options()                                                                   //
      ("invert-match,v", "the lines without a hit")                                       //
      ("and", words_of("PATTERN"), "only lines that also have PATTERN; may be repeated")  //
      ("not", words_of("PATTERN"), "only lines that lack PATTERN; may be repeated")       //
      ("since", word_of("TIME"),
       "only lines from TIME on: ISO 8601 or a beginning of it, 14:30, today, yesterday, or an age "
       "such as 90m")                                                                             //
      ("until", word_of("TIME"), "only lines before TIME")                                        //
      ("time-format", word_of("FORMAT"), "a strptime format, for times that are not recognised")  //
      ("last", word_of("N"), "only the N newest lines with hits, oldest first")                   //
      ("sort", word_of("time"), "merge the documents' lines by time")                             //
      ("histogram", "count the lines by time")                                                    //
      ("follow", "go on printing each new line with a hit, until a signal")                       //
      ("max-count,m", word_of("N"), "stop after N lines with hits in each document")              //
      ("count,c", "print how many lines have hits, for each document")                            //
      ("files-with-matches,l", "print only the names of the documents")                           //
      ("only-matching,o", "print only the hits, each on a line")                                  //
      ("quiet,q", "print nothing, and stop at the first hit")                                     //
      ("after-context,A", word_of("N"), "also print N lines after each")                          //
      ("before-context,B", word_of("N"), "also print N lines before each")                        //
      ("context,C", word_of("N"), "both of those")                                                //
      ("offsets",
       "print a tab-separated row for each occurrence: NAME, OFFSET, LENGTH and EDITS; exact ones "
       "may overlap, but with -k only the best of overlapping hits is printed")        //
      ("with-pattern", "with --offsets or --json, also name the pattern of each hit")  //
      ("heading", "print a name once, above its lines (the default at a terminal)")    //
      ("no-heading", "print the name on each line");
  add_color_option(options);
  options.add_options()                                                  //
      ("json", "print ripgrep's JSON messages")                          //
      ("fixed-strings,F", "no effect: patterns are literal by default")  //
      ("line-number,n", "no effect: lines are always numbered")          //
      ("with-filename,H", "no effect: documents are always named")       //
      ("text,a", "no effect: every document is searched");
}

void check_find_arguments(const Arguments& arguments) {
  if (!arguments.operands.empty() && (arguments.has("regexp") || arguments.has("file"))) {
    throw Error(
        "'" + arguments.operands[0] +
        "' is one operand too many: -e and -f take the place of PATTERN, and -g chooses documents");
  }
  if (strands_of(arguments)) refuse_together(arguments, "dna", {"follow"});
}

FindOptions find_options(const Arguments& arguments, const Output& out) {
  const std::uint64_t context = number_of(arguments, "context").value_or(0);
  const FindOptions::Report report = report_of(arguments);
  Patterns patterns = takes_every_line(arguments) ? Patterns() : patterns_of(arguments);
  FindOptions options{.query = query_of(std::move(patterns.texts), arguments),
                      .report = report,
                      .json = arguments.has("json"),
                      .follows = arguments.has("follow")};
  if (arguments.has("with-pattern")) {
    if (!options.json && !arguments.has("offsets"))
      throw Error("--with-pattern needs --offsets or --json");
    options.pattern_names = std::move(patterns.names);
  }
  if (arguments.has("sort") && arguments.value("sort") != "time")
    throw Error("--sort: '" + arguments.value("sort") + "' is not time");
  Layout& layout = options.layout = layout_of(arguments, out);
  options.lines = {.before = number_of(arguments, "before-context").value_or(context),
                   .after = number_of(arguments, "after-context").value_or(context),
                   .most_lines = number_of(arguments, "max-count").value_or(UINT64_MAX),
                   .lists_hits = options.json || layout.only_matching || layout.has_windows ||
                                 !layout.colours.hit.empty(),
                   .by_time = arguments.has("sort"),
                   .last = number_of(arguments, "last")};
  if (options.lines.before > 0 || options.lines.after > 0) layout.gap = "--";
  if (options.lines.most_lines == 0) options.query = {};
  return options;
}

}  // namespace sufx::cli
