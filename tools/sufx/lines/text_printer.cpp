#include "lines/text_printer.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "print/messages.h"
#include "sufx/characters.h"

namespace sufx::cli {
namespace {

// At a terminal, a longer line is shown as windows around its hits. The sizes are in bytes.
constexpr std::uint64_t kLongestShown = 400;
constexpr std::uint64_t kAroundHit = 24;
constexpr std::uint64_t kWindow = 96;
constexpr std::size_t kMostWindows = 20;

}  // namespace

std::string TextPrinter::painted_name(std::string_view name) const {
  std::string shown(name);
  std::ranges::replace(shown, '/', layout_.path_separator);
  return layout_.colours.name + out_.as_name(shown) + layout_.colours.plain;
}

void TextPrinter::print_name(std::string_view name) {
  out_.write(painted_name(name));
  out_.write(layout_.ends_names_with_nul ? std::string_view("\0", 1) : layout_.newline);
}

void TextPrinter::print_count(std::string_view name, std::uint64_t count) {
  if (layout_.has_names)
    out_.write(painted_name(name)).write({layout_.ends_names_with_nul ? "\0" : ":", 1});
  out_.number(count).write(layout_.newline);
}

void TextPrinter::begin_document(std::string_view name) {
  name_ = painted_name(name);
  has_started_ = false;
  first_byte_ = out_.size();
}

void TextPrinter::start_output() {
  if (std::exchange(has_started_, true)) return;
  if (std::exchange(has_printed_, true) && (layout_.has_headings || layout_.gap))
    out_.write(layout_.has_headings ? "" : *layout_.gap).write(layout_.newline);
  if (!layout_.has_headings || !layout_.has_names) return;
  first_byte_ += layout_.colours.name.size() + layout_.colours.plain.size();
  out_.write(name_).write(layout_.ends_names_with_nul ? std::string_view("\0", 1)
                                                      : layout_.newline);
}

std::uint64_t TextPrinter::end_document(const FileTotals& totals) {
  if (totals.binary_offset && totals.results > 0) {
    has_printed_ = true;
    if (layout_.has_names) out_.write(name_).write(": ");
    out_.write(fmt::format("{} (found \"\\0\" byte around offset {})\n",
                           totals.is_skipped ? "WARNING: stopped searching binary file after match"
                                             : "binary file matches",
                           *totals.binary_offset));
  }
  return out_.size() - first_byte_;
}

void TextPrinter::print(const FoundLines& found) {
  found_ = &found;
  start_output();
  if (found.lines.follows_gap && layout_.gap) out_.write(*layout_.gap).write(layout_.newline);
  Hits hits = found.lines.hits;
  Row line{found.lines.number, {found.range.begin, 0}};
  do {
    line.text.end = found.end_of_line(line.text.begin);
    line.has_newline = line.text.end < found.range.end;
    line.offset = line.text.begin;
    while (found.lines.spans_lines && !hits.empty() && hits.front().end <= line.text.begin &&
           hits.front().begin < line.text.begin)
      hits = hits.subspan(1);
    line.hits =
        found.lines.spans_lines
            ? Hits(hits.begin(), std::ranges::upper_bound(hits, line.text.end, {}, &Hit::begin))
            : hits;
    print_rows(line);
    line.text.begin = line.text.end + 1;
    ++line.number;
  } while (line.text.begin < found.range.end);
}

void TextPrinter::print_rows(Row line) {
  const Hits all = found_->lines.hits;
  const bool is_whole = all.empty() && !(found_->document != nullptr && !found_->lines.is_context);
  if (layout_.only_matching && !is_whole) return print_pieces(line);
  if (!layout_.has_row_per_hit || is_whole) {
    if (!all.empty()) line.column = all.front().begin - found_->range.begin + 1;
    return print_row(line);
  }
  for (const Hit& hit : std::exchange(line.hits, {})) {
    if (hit.begin < line.text.begin) continue;
    line.hits = {&hit, 1};
    line.column = hit.begin - line.text.begin + 1;
    if (!found_->lines.spans_lines) line.offset = hit.begin;
    if (!found_->lines.spans_lines || hit.end > line.text.begin) print_row(line);
  }
}

// Of hits that may run across lines, ripgrep prints no empty piece.
void TextPrinter::print_pieces(const Row& line) {
  const bool is_across = found_->lines.spans_lines && found_->document == nullptr;
  const Range text = is_across ? tidied(line.text, line.has_newline) : line.text;
  for (const Hit& hit : line.hits) {
    const Range piece{std::max(hit.begin, text.begin), std::min(hit.end, text.end)};
    if (is_across && piece.begin >= piece.end) continue;
    print_row(
        {line.number, piece, false, {&hit, 1}, hit.begin - found_->range.begin + 1, hit.begin});
  }
}

void TextPrinter::paint(const std::string& colour) {
  out_.write(colour);
  first_byte_ += colour.size();
}

void TextPrinter::print_field(const std::string& colour, std::uint64_t value,
                              std::string_view separator) {
  if (!colour.empty()) paint(colour);
  out_.number(value);
  if (!colour.empty()) paint(layout_.colours.plain);
  out_.write(separator);
}

void TextPrinter::print_start(const Row& row) {
  const LineColours& colours = layout_.colours;
  const std::string_view separator =
      found_->lines.is_context ? layout_.context_separator : layout_.hit_separator;
  if (layout_.has_names && !layout_.has_headings) {
    first_byte_ += colours.name.size() + colours.plain.size();
    out_.write(name_).write(layout_.ends_names_with_nul ? std::string_view("\0", 1) : separator);
  }
  if (layout_.has_numbers) print_field(colours.number, row.number, separator);
  if (layout_.has_columns && row.column) print_field(colours.column, *row.column, separator);
  if (layout_.has_offsets)
    print_field(colours.column, found_->lines.offset + (row.offset - found_->range.begin),
                separator);
}

/// Returns `text` without the CR of a CRLF and the indentation, as far as the layout drops those.
Range TextPrinter::tidied(Range text, bool has_newline) const {
  const bool is_crlf = layout_.newline.size() > 1;
  if (is_crlf && has_newline && found_->view(text).ends_with('\r')) --text.end;
  if (layout_.trims) {
    const std::size_t blank =
        found_->view(text).find_first_not_of(is_crlf ? " \t\v\f" : " \t\v\f\r");
    text.begin += std::min<std::uint64_t>(blank, text.size());
  }
  return text;
}

void TextPrinter::print_row(const Row& row) {
  if (layout_.has_windows && row.text.size() > kLongestShown &&
      !(layout_.only_matching && !row.hits.empty()))
    return print_windows(row);
  print_start(row);
  if (layout_.most_columns > 0 &&
      row.text.size() + (row.has_newline ? 1 : 0) > layout_.most_columns)
    return print_long_row(row);
  // A line that is not marked keeps its own end.
  const bool is_as_it_is =
      row.has_newline &&
      (found_->lines.hits.empty() || (layout_.colours.hit.empty() && !found_->lines.spans_lines));
  print_marked(tidied(row.text, row.has_newline && !is_as_it_is), row.hits);
  out_.write(is_as_it_is ? "\n" : std::string_view(layout_.newline));
}

void TextPrinter::print_long_row(const Row& row) {
  const Hits all = found_->lines.hits;
  const Range whole{row.text.begin, row.text.end + (row.has_newline ? 1 : 0)};
  if (layout_.has_previews) {
    const std::uint64_t cut =
        whole.begin + size_of_graphemes(found_->view(whole), layout_.most_columns);
    print_marked(tidied({whole.begin, std::min(cut, row.text.end)}, cut > row.text.end), row.hits);
    const bool is_alone =
        layout_.has_row_per_hit && (!layout_.colours.hit.empty() || found_->lines.spans_lines);
    const auto more = std::ranges::count_if(is_alone ? row.hits : all, [&](const Hit& hit) {
      return hit.begin >= cut && hit.begin < whole.end;
    });
    out_.write(all.empty() ? " [... omitted end of long line]"
                           : fmt::format(" [... {} more match{}]", more, more == 1 ? "" : "es"));
  } else if (all.empty() || layout_.only_matching) {
    out_.write(found_->lines.is_context ? "[Omitted long context line]"
                                        : "[Omitted long matching line]");
  } else {
    out_.write(fmt::format("[Omitted long line with {} matches]", all.size()));
  }
  out_.write(layout_.newline);
}

void TextPrinter::print_text(std::uint64_t begin, std::uint64_t end) {
  if (begin >= end) return;
  if (found_->document == nullptr) {
    out_.text(found_->view({begin, end}));
  } else {
    found_->document->read({begin, end}, [this](std::string_view piece) { out_.text(piece); });
  }
}

// In a file's lines, hits that touch share one mark, as they do in ripgrep.
void TextPrinter::print_marked(Range part, Hits hits) {
  bool is_marking = false;
  for (const Hit& hit : layout_.colours.hit.empty() ? hits.first(0) : hits) {
    const Range marked{std::max(hit.begin, part.begin), std::min(hit.end, part.end)};
    if (marked.begin >= marked.end) continue;
    if (is_marking && (marked.begin > part.begin || found_->document != nullptr)) {
      paint(layout_.colours.plain);
      is_marking = false;
    }
    print_text(part.begin, marked.begin);
    if (!std::exchange(is_marking, true)) paint(layout_.colours.hit);
    print_text(marked.begin, part.begin = marked.end);
  }
  if (is_marking) paint(layout_.colours.plain);
  print_text(part.begin, part.end);
}

void TextPrinter::print_windows(const Row& row) {
  Hits hits = row.hits;
  std::size_t windows = 0;
  do {
    hits = hits.subspan(print_window(row, hits));
  } while (!hits.empty() && ++windows < kMostWindows);
  if (hits.empty()) return;
  print_start(row);
  out_.write("and " + counted(hits.size(), "more hit") + " in this line, which --offsets lists\n");
}

/// Prints a window around the first hit, or else at the line's start. Returns the hits shown.
std::size_t TextPrinter::print_window(const Row& row, Hits hits) {
  const Range line = row.text;
  const std::uint64_t first = hits.empty() ? line.begin : std::max(hits[0].begin, line.begin);
  const auto later = std::ranges::find_if(hits, [&](const Hit& hit) {
    return hit.begin > first && hit.end > first + kWindow - 2 * kAroundHit;
  });
  const std::span shown(hits.begin(), later);
  const std::uint64_t last = shown.empty()
                                 ? first + kWindow
                                 : std::min(shown.back().end, first + kLongestShown) + kAroundHit;
  const Range window{boundary(first - std::min(first - line.begin, kAroundHit), line),
                     boundary(std::min(last, later == hits.end() ? line.end : later->begin), line)};
  print_start(row);
  out_.write(window.begin > line.begin ? "…" : "");
  print_marked({std::min(window.begin, first), window.end}, shown);
  out_.write(window.end < line.end ? "…" : "");
  if (!shown.empty()) out_.write(" (offset ").number(first).write(")");
  out_.write("\n");
  return shown.size();
}

std::uint64_t TextPrinter::boundary(std::uint64_t offset, Range line) const {
  if (offset >= line.end) return line.end;
  const std::uint64_t from = offset - std::min(offset - line.begin, kLongestCharacter);
  return from + boundary_near(found_->view({from, offset + 1}), offset - from);
}

}  // namespace sufx::cli
