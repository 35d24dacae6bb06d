#include "find/histogram.h"
#include "find/result_printer.h"
#include "find/sites.h"
#include "lines/text_printer.h"
#include "options/dna.h"
#include "options/patterns.h"
#include "signals.h"

namespace sufx::cli {
namespace {

/// `cell` is `name` as a cell of a row.
void print_offset(std::string_view name, std::string_view cell, const Hit& hit,
                  const FindOptions& options, Output& out) {
  const std::vector<std::string>& patterns = options.pattern_names;
  if (options.json) {
    std::vector<JsonField> fields = {{"path", name},
                                     {"offset", hit.begin},
                                     {"length", hit.end - hit.begin},
                                     {"edits", hit.edits}};
    if (!patterns.empty()) fields.emplace_back("pattern", patterns[hit.pattern]);
    out.object(fields);
    return;
  }
  out.write(cell).write("\t").number(hit.begin).write("\t").number(hit.end - hit.begin);
  out.write("\t").number(hit.edits);
  if (!patterns.empty()) out.write("\t").write(out.as_cell(patterns[hit.pattern]));
  out.write("\n");
}

// Each of these returns whether it has found anything.

bool print_names(const Index& index, const FindOptions& options, Output& out) {
  const auto documents = index.documents_with(options.query);
  bool has_found = false;
  while (const DocumentInfo* const document = documents->next()) {
    if (options.report == FindOptions::Report::kNothing) return true;
    has_found = true;
    TextPrinter(options.layout, out).print_name(document->name);
  }
  return has_found;
}

bool print_counts(const Index& index, const FindOptions& options, Output& out) {
  const auto lines = index.lines(options.query, {.most_lines = options.lines.most_lines,
                                                 .lists_hits = options.layout.only_matching});
  const LineResult* found = lines->next();
  const bool has_found = found != nullptr;
  while (found != nullptr) {
    const std::string name = lines->document().info().name;
    std::uint64_t count = 0;
    do {
      count += options.layout.only_matching ? found->hits.size() : found->count;
      found = lines->next();
    } while (found != nullptr && !lines->starts_document());
    TextPrinter(options.layout, out).print_count(name, count);
  }
  return has_found;
}

bool print_offsets(const Index& index, const FindOptions& options, Output& out) {
  const auto hits = index.hits(options.query);
  DocumentReader& document = hits->document();
  std::string name;
  std::uint64_t lines = 0;
  std::uint64_t line = 0;
  while (const Hit* const hit = hits->next()) {
    if (hits->starts_document()) {
      name = out.as_cell(document.info().name);
      lines = line = 0;
    }
    if (options.lines.most_lines != UINT64_MAX) {
      const std::uint64_t number = document.line_number(hit->begin);
      if (std::exchange(line, number) != number && ++lines > options.lines.most_lines) {
        hits->skip_document();
        continue;
      }
    }
    print_offset(document.info().name, name, *hit, options, out);
  }
  return !name.empty();
}

bool print_lines(const Index& index, const FindOptions& options, Output& out) {
  ResultPrinter printer(options, out);
  const auto lines = index.lines(options.query, options.lines);
  while (const LineResult* const found = lines->next())
    printer.print(lines->document(), *found, lines->starts_document());
  return printer.finish(index.stats());
}

bool print_results(const Index& index, const FindOptions& options, Output& out) {
  using enum FindOptions::Report;
  if (options.report == kNothing || options.report == kNames)
    return print_names(index, options, out);
  if (options.report == kCounts) return print_counts(index, options, out);
  if (options.report == kOffsets) return print_offsets(index, options, out);
  if (options.report == kLines) return print_lines(index, options, out);
  const std::vector<TimeBin> bins = index.histogram(options.query);
  print_histogram(bins, options, out);
  return !bins.empty();
}

Status run_find(const Index& index, const Arguments& arguments, Output& out) {
  if (arguments.has("follow")) throw Error("--follow works only on the command line");
  check_find_arguments(arguments);
  if (arguments.has("dna")) return find_sites(index, arguments, out);
  const FindOptions options = find_options(arguments, out);
  const bool has_found = print_results(index, options, out);
  if (!arguments.has("quiet")) mention_dna(index, options.query.patterns, out);
  if (has_found) return Status::kDone;
  if (!arguments.has("quiet")) mention_globs(index, options.query, out);
  if (arguments.last_of({"regex", "fixed-strings", "max-edits", "quiet", "invert-match"}).empty())
    mention_expressions(options.query.patterns, "-E", out);
  return Status::kNothingFound;
}

Status follow_find(const Arguments& with_index, Output& out) {
  Arguments arguments = with_index;
  arguments.operands.erase(arguments.operands.begin());
  check_find_arguments(arguments);
  const FindOptions options = find_options(arguments, out);
  const bool is_quiet = options.report == FindOptions::Report::kNothing;
  ResultPrinter printer(options, out);
  const std::stop_token stop = stop_on_signals();
  if (!is_quiet) stop_when_output_closes();
  bool has_found = false;
  follow_lines(
      with_index.operands[0], options.query, options.lines,
      [&](DocumentReader& document, const LineResult& found) {
        has_found = true;
        if (!is_quiet) printer.print(document, found);
        return !is_quiet;
      },
      [&] { out.flush(); }, {stop});
  if (!is_quiet) printer.finish({});
  return has_found ? Status::kDone : Status::kNothingFound;
}

}  // namespace

const Verb kFind = {
    "find",
    "PATTERN",
    0,
    1,
    "print the lines that contain a pattern",
    "Prints NAME:LINE:TEXT for each line that contains PATTERN, which is literal text\n"
    "unless -E is given. If it has newlines, each line that it touches is printed. With\n"
    "-k or -E a hit lies within one line. Most other options are ripgrep's.\n\n"
    "A line's time is the first timestamp near its start, or else that of the line\n"
    "before. With an option about time, PATTERN may be left out.",
    "sufx find logs.sufx -i -C 2 'connection reset'\n"
    "sufx find logs.sufx error --and db --not retry --since 2h --sort time\n"
    "sufx find logs.sufx --last 10 --follow oom-kill\n"
    "sufx find code.sufx -E 'bio_split\\w*\\(' -g '*.c'\n"
    "sufx find -k 2 -w code.sufx recieve_buffer\n"
    "sufx find genome.sufx --dna -k 2 --mismatches -f primers.fa\n"
    "sufx find code.sufx -e '->next' -e '->prev'",
    add_find_options,
    run_find,
    {},
    false,
    follow_find};

}  // namespace sufx::cli
