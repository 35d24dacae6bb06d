#include "find/line_printer.h"
#include "options/patterns.h"

namespace sufx::cli {
namespace {

void print_name(const std::string& name, const Palette& palette, Output& out) {
  out.write(palette.name).write(out.as_name(name)).write(palette.plain);
}

// Each of these returns whether it has found anything.

bool print_names(const Index& index, const FindOptions& options, Output& out) {
  const auto documents = index.documents_with(options.query);
  bool has_found = false;
  while (const DocumentInfo* const document = documents->next()) {
    if (options.report == FindOptions::Report::kNothing) return true;
    has_found = true;
    print_name(document->name, options.palette, out);
    out.write("\n");
  }
  return has_found;
}

bool print_counts(const Index& index, const FindOptions& options, Output& out) {
  const auto lines = index.lines(
      options.query, {.most_lines = options.most_lines, .lists_hits = options.only_matching});
  const LineResult* found = lines->next();
  const bool has_found = found != nullptr;
  while (found != nullptr) {
    const std::string name = lines->document().info().name;
    std::uint64_t count = 0;
    do {
      count += options.only_matching ? found->hits.size() : found->count;
      found = lines->next();
    } while (found != nullptr && !lines->starts_document());
    print_name(name, options.palette, out);
    out.write(":").number(count).write("\n");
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
  const auto lines = index.lines(options.query, {options.lines_before, options.lines_after,
                                                 options.most_lines, printer.needs_hits()});
  std::uint64_t next_number = 0;  // Stays 0 until the first line.
  while (const LineResult* const found = lines->next()) {
    if (lines->starts_document()) {
      if (next_number > 0) printer.end_document();
      printer.begin_document(lines->document());
    } else if (found->lines.number > next_number) {
      printer.print_gap();
    }
    next_number = found->lines.number + found->count;
    found->is_context ? printer.print_context(found->lines) : printer.print_hits(*found);
  }
  if (next_number > 0) printer.end_document();
  printer.finish();
  return next_number > 0;
}

bool print_results(const Index& index, const FindOptions& options, Output& out) {
  using enum FindOptions::Report;
  if (options.report == kNothing || options.report == kNames)
    return print_names(index, options, out);
  if (options.report == kCounts) return print_counts(index, options, out);
  if (options.report == kOffsets) return print_offsets(index, options, out);
  return print_lines(
      index, options,
      *(options.json ? make_json_printer(options, index, out) : make_text_printer(options, out)));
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
