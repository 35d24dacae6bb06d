#include "tools/sufx/find/line_printer.h"
#include "tools/sufx/options/patterns.h"

namespace sufx::cli {
namespace {

// Each of these returns whether it has found anything.

bool print_names(const IndexReader& index, const FindOptions& options, Output& out) {
  Search search(index, options.query, Wanted::kLines);
  bool has_found = false;
  while (search.next()) {
    if (options.report == FindOptions::Report::kNothing) return true;
    has_found = true;
    out.write(options.palette.name).write(out.as_name(search.document()->name));
    out.write(options.palette.plain).write("\n");
    search.skip_to({search.document()->id, kWholeDocument});
  }
  return has_found;
}

bool print_counts(const IndexReader& index, const FindOptions& options, Output& out) {
  LineSearch search(index, options.query,
                    {.most_lines = options.most_lines, .lists_hits = options.only_matching});
  std::shared_ptr<const Document> last;
  std::uint64_t count = 0;
  const auto print_last = [&] {
    if (!last) return;
    out.write(options.palette.name).write(out.as_name(last->name)).write(options.palette.plain);
    out.write(":").number(std::exchange(count, 0)).write("\n");
  };
  while (const LineResult* const found = search.next()) {
    if (last != search.document()) print_last();
    last = search.document();
    count += options.only_matching ? found->hits.size() : found->count;
  }
  print_last();
  return last != nullptr;
}

bool print_offsets(const IndexReader& index, const FindOptions& options, Output& out) {
  Search search(index, options.query);
  std::optional<DocumentId> last;
  std::string name;
  std::uint64_t lines = 0;
  std::uint64_t line = 0;
  while (const std::optional<Hit> hit = search.next()) {
    const Document& document = *search.document();
    if (std::exchange(last, document.id) != document.id) {
      name = out.as_cell(document.name);
      lines = line = 0;
    }
    if (options.most_lines != UINT64_MAX) {
      const std::uint64_t number = search.text().line_number(document.id, hit->begin);
      if (std::exchange(line, number) != number && ++lines > options.most_lines) {
        search.skip_to({document.id, kWholeDocument});
        continue;
      }
    }
    if (options.json) {
      out.object({{"path", document.name},
                  {"offset", hit->begin},
                  {"length", hit->end - hit->begin},
                  {"edits", hit->edits}});
    } else {
      out.write(name).write("\t").number(hit->begin).write("\t").number(hit->end - hit->begin);
      out.write("\t").number(hit->edits).write("\n");
    }
  }
  return last.has_value();
}

bool print_lines(const IndexReader& index, const FindOptions& options, LinePrinter& printer) {
  LineSearch search(
      index, options.query,
      {options.lines_before, options.lines_after, options.most_lines, printer.needs_hits()});
  std::shared_ptr<const Document> document;
  std::uint64_t next_number = 0;
  while (const LineResult* const found = search.next()) {
    if (document != search.document()) {
      if (document) printer.end_document();
      document = search.document();
      printer.begin_document(*document, search.text());
    } else if (found->lines.number > next_number) {
      printer.print_gap();
    }
    next_number = found->lines.number + found->count;
    found->is_context ? printer.print_context(found->lines) : printer.print_hits(*found);
  }
  if (document) printer.end_document();
  printer.finish();
  return document != nullptr;
}

bool print_results(const IndexReader& index, const FindOptions& options, Output& out) {
  using enum FindOptions::Report;
  if (options.report == kNothing || options.report == kNames)
    return print_names(index, options, out);
  if (options.report == kCounts) return print_counts(index, options, out);
  if (options.report == kOffsets) return print_offsets(index, options, out);
  return print_lines(
      index, options,
      *(options.json ? make_json_printer(options, index, out) : make_text_printer(options, out)));
}

Status run_find(const IndexReader& index, const Arguments& arguments, Output& out) {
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
