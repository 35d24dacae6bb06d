#include "find/options.h"

#include "options/common.h"
#include "options/patterns.h"
#include "print/messages.h"
#include "sufx/files.h"

namespace sufx::cli {
namespace {

Query query_of(const Arguments& arguments) {
  refuse_together(arguments, "regex", {"max-edits", "mismatches", "fixed-strings"});
  if (arguments.has("mismatches") && !arguments.has("max-edits")) {
    throw Error("--mismatches needs -k N to say how many");
  }
  if (!arguments.operands.empty() && (arguments.has("regexp") || arguments.has("file"))) {
    throw Error(
        "'" + arguments.operands[0] +
        "' is one operand too many: -e and -f take the place of PATTERN, and -g chooses documents");
  }
  Query query{.patterns = patterns_of(arguments),
              .is_regex = arguments.has("regex"),
              .ignores_case = arguments.last_of({"ignore-case", "case-sensitive"}) == "ignore-case",
              .kinds = arguments.has("mismatches") ? EditKinds::kSubstitutions : EditKinds::kAll,
              .unit = unit_of(arguments),
              .notify = report};
  if (const std::string_view edges = arguments.last_of({"word-regexp", "line-regexp"});
      !edges.empty()) {
    query.edges = edges == "word-regexp" ? Edges::kWords : Edges::kLines;
  }
  if (arguments.has("max-edits")) query.most_edits = most_edits(arguments);
  const auto has_newline = [](const std::string& text) {
    return text.find('\n') != std::string::npos;
  };
  if (query.most_edits && std::ranges::any_of(query.patterns, has_newline)) {
    report(
        "warning: with -k a hit lies within one line, so each newline of the pattern is an edit");
  }
  if (arguments.has("glob")) query.takes = documents_matching(arguments.values("glob"));
  return query;
}

FindOptions::Report report_of(const Arguments& arguments) {
  using enum FindOptions::Report;
  refuse_together(arguments, "json", {"count", "files-with-matches"});
  refuse_together(arguments, "offsets",
                  {"count", "files-with-matches", "only-matching", "after-context",
                   "before-context", "context"});
  if (arguments.has("quiet")) return kNothing;
  if (arguments.has("count")) return kCounts;
  if (arguments.has("files-with-matches")) return kNames;
  return arguments.has("offsets") ? kOffsets : kLines;
}

Layout layout_of(const Arguments& arguments, const Output& out) {
  const std::string_view headings = arguments.last_of({"heading", "no-heading"});
  const Palette palette = palette_for(arguments, out);
  return {.has_headings = headings.empty() ? out.is_terminal() : headings == "heading",
          .only_matching = arguments.has("only-matching"),
          .has_windows = out.is_terminal(),
          .colours = {.name = std::string(palette.name),
                      .number = std::string(palette.number),
                      .hit = std::string(palette.hit),
                      .plain = std::string(palette.plain)}};
}

}  // namespace

void add_find_options(po::options_description& options) {
  add_pattern_options(options);
  options.add_options()                                                                  //
      ("regex,E", "the patterns are RE2 expressions")                                    //
      ("ignore-case,i", "ignore case, in any script")                                    //
      ("case-sensitive,s", "heed case (the default)")                                    //
      ("word-regexp,w", "only hits with no letter, digit or underscore on either side")  //
      ("line-regexp,x", "only hits that are a whole line");
  add_edit_options(options, "allow N edits: insertions, deletions and substitutions");
  options.add_options()                                    //
      ("mismatches", "with -k, allow substitutions only")  //
      ("glob,g", words_of("GLOB"),
       "search only the documents that match; !GLOB leaves them out")                 //
      ("max-count,m", word_of("N"), "stop after N lines with hits in each document")  //
      ("count,c", "print how many lines have hits, for each document")                //
      ("files-with-matches,l", "print only the names of the documents")               //
      ("only-matching,o", "print only the hits, each on a line")                      //
      ("quiet,q", "print nothing, and stop at the first hit")                         //
      ("after-context,A", word_of("N"), "also print N lines after each")              //
      ("before-context,B", word_of("N"), "also print N lines before each")            //
      ("context,C", word_of("N"), "both of those")                                    //
      ("offsets",
       "print a tab-separated row for each occurrence: NAME, OFFSET, LENGTH and EDITS; exact ones "
       "may overlap, but with -k only the best of overlapping hits is printed")      //
      ("heading", "print a name once, above its lines (the default at a terminal)")  //
      ("no-heading", "print the name on each line");
  add_color_option(options);
  options.add_options()                                                  //
      ("json", "print ripgrep's JSON messages")                          //
      ("fixed-strings,F", "no effect: patterns are literal by default")  //
      ("line-number,n", "no effect: lines are always numbered")          //
      ("with-filename,H", "no effect: documents are always named")       //
      ("text,a", "no effect: every document is searched");
}

FindOptions find_options(const Arguments& arguments, const Output& out) {
  const std::uint64_t context = number_of(arguments, "context").value_or(0);
  const FindOptions::Report report = report_of(arguments);
  FindOptions options{.query = query_of(arguments),
                      .report = report,
                      .json = arguments.has("json"),
                      .most_lines = number_of(arguments, "max-count").value_or(UINT64_MAX),
                      .lines_before = number_of(arguments, "before-context").value_or(context),
                      .lines_after = number_of(arguments, "after-context").value_or(context)};
  options.layout = layout_of(arguments, out);
  if (options.lines_before > 0 || options.lines_after > 0) options.layout.gap = "--";
  return options;
}

}  // namespace sufx::cli
