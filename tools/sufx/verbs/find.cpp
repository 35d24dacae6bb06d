#include "tools/sufx/find/line_printer.h"
#include "tools/sufx/options/patterns.h"

namespace sufx::cli {
namespace {

// Each of these returns whether it has found anything.

bool print_names(Searcher& searcher, const FindOptions& options, Output& out) {
  bool has_found = false;
  searcher.find(options.query, Wanted::kLines, [&](const Document& document, const Hit&) {
    has_found = true;
    if (options.report == FindOptions::Report::kNothing) return std::optional<std::uint64_t>();
    out.write(options.palette.name).write(out.as_name(document.name));
    out.write(options.palette.plain).write("\n");
    return std::optional(kNextDocument);
  });
  return has_found;
}

bool print_counts(Searcher& searcher, const FindOptions& options, Output& out) {
  std::optional<Document> last;
  std::uint64_t lines = 0;
  std::uint64_t hits = 0;
  const auto print_last = [&] {
    out.write(options.palette.name).write(out.as_name(last->name)).write(options.palette.plain);
    out.write(":").number(options.only_matching ? hits : lines).write("\n");
    lines = hits = 0;
  };
  const auto add = [&](const Document& document, const HitLines& found) {
    if (last && last->id != document.id) print_last();
    if (lines == 0) last = document;
    hits += found.hits.size();
    lines += found.count;
    return lines < options.most_lines ? Next::kResult : Next::kDocument;
  };
  searcher.find_lines(options.query, options.only_matching ? Wanted::kAllHits : Wanted::kLines,
                      add);
  if (last) print_last();
  return last.has_value();
}

bool print_offsets(Searcher& searcher, const FindOptions& options, Output& out) {
  std::optional<DocumentId> last;
  std::string name;
  std::uint64_t lines = 0;
  std::uint64_t line = 0;
  searcher.find(options.query, Wanted::kAllHits, [&](const Document& document, const Hit& hit) {
    if (std::exchange(last, document.id) != document.id) {
      name = out.as_cell(document.name);
      lines = line = 0;
    }
    if (options.most_lines != UINT64_MAX) {
      const std::uint64_t number = searcher.text().line_number(document.id, hit.begin);
      if (std::exchange(line, number) != number && ++lines > options.most_lines)
        return kNextDocument;
    }
    if (options.json) {
      out.object({{"path", document.name},
                  {"offset", hit.begin},
                  {"length", hit.end - hit.begin},
                  {"edits", hit.edits}});
    } else {
      out.write(name).write("\t").number(hit.begin).write("\t").number(hit.end - hit.begin);
      out.write("\t").number(hit.edits).write("\n");
    }
    return std::uint64_t{0};
  });
  return last.has_value();
}

bool print_results(const IndexReader& index, const FindOptions& options, Output& out) {
  using enum FindOptions::Report;
  Searcher searcher(index);
  if (options.report == kNothing || options.report == kNames)
    return print_names(searcher, options, out);
  if (options.report == kCounts) return print_counts(searcher, options, out);
  if (options.report == kOffsets) return print_offsets(searcher, options, out);
  return print_lines(searcher, options,
                     *(options.json ? make_json_printer(options, index, searcher.text(), out)
                                    : make_text_printer(options, searcher.text(), out)));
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
