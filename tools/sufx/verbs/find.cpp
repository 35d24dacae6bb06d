#include "find/options.h"
#include "lines/text_printer.h"
#include "options/patterns.h"

namespace sufx::cli {
namespace {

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
  const auto lines = index.lines(options.query, {.most_lines = options.most_lines,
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
    if (options.most_lines != UINT64_MAX) {
      const std::uint64_t number = document.line_number(hit->begin);
      if (std::exchange(line, number) != number && ++lines > options.most_lines) {
        hits->skip_document();
        continue;
      }
    }
    if (options.json) {
      out.object({{"path", document.info().name},
                  {"offset", hit->begin},
                  {"length", hit->end - hit->begin},
                  {"edits", hit->edits}});
    } else {
      out.write(name).write("\t").number(hit->begin).write("\t").number(hit->end - hit->begin);
      out.write("\t").number(hit->edits).write("\n");
    }
  }
  return !name.empty();
}

bool print_lines(const Index& index, const FindOptions& options, LinePrinter& printer) {
  const Layout& layout = options.layout;
  const bool lists_hits =
      options.json || layout.only_matching || layout.has_windows || !layout.colours.hit.empty();
  SearchStats stats;
  const auto lines = index.lines(
      options.query, {options.lines_before, options.lines_after, options.most_lines, lists_hits});
  for (const LineResult* found = lines->next(); found != nullptr;) {
    printer.begin_document(lines->document().info().name);
    FileTotals totals{.bytes_searched = lines->document().info().size};
    std::uint64_t next_number = found->lines.number;
    do {
      printer.print({*found, lines->document(), found->lines.number > next_number});
      next_number = found->lines.number + found->count;
      totals.results += found->is_context ? 0 : 1;
      totals.lines += found->is_context ? 0 : found->count;
      totals.hits += found->hits.size();
      found = lines->next();
    } while (found != nullptr && !lines->starts_document());
    stats.add(totals, printer.end_document(totals));
  }
  stats.searches = index.stats().documents;
  stats.bytes_searched = index.stats().text_bytes;
  printer.finish(stats);
  return stats.searches_with_match > 0;
}

bool print_results(const Index& index, const FindOptions& options, Output& out) {
  using enum FindOptions::Report;
  if (options.report == kNothing || options.report == kNames)
    return print_names(index, options, out);
  if (options.report == kCounts) return print_counts(index, options, out);
  if (options.report == kOffsets) return print_offsets(index, options, out);
  if (options.json) {
    return print_lines(index, options,
                       *make_json_printer(out, options.query.most_edits.has_value(), true));
  }
  TextPrinter printer(options.layout, out);
  return print_lines(index, options, printer);
}

Status run_find(const Index& index, const Arguments& arguments, Output& out) {
  FindOptions options = find_options(arguments, out);
  if (options.most_lines == 0) options.query.patterns.clear();
  if (print_results(index, options, out)) return Status::kDone;
  if (arguments.last_of({"regex", "fixed-strings", "max-edits", "quiet"}).empty())
    mention_expressions(options.query.patterns, "-E", out);
  return Status::kNothingFound;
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
    "-k or -E a hit lies within one line. The other options are ripgrep's.",
    "sufx find logs.sufx -i -C 2 'connection reset'\n"
    "sufx find code.sufx -E 'bio_split\\w*\\(' -g '*.c'\n"
    "sufx find -k 2 -w code.sufx recieve_buffer\n"
    "sufx find --offsets genome.sufx GATTACA\n"
    "sufx find code.sufx -e '->next' -e '->prev'",
    add_find_options,
    run_find};

}  // namespace sufx::cli
