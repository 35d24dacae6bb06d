// The forms in which `find` and `grep` print lines.
#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "print/output.h"
#include "print/palette.h"
#include "sufx/cursor.h"
#include "sufx/file_search.h"

namespace sufx::cli {

/// Lines to print, whose text is in memory or in an index.
struct FoundLines {
  /// The text of a file's lines is in `lines`. Its offsets, and those of their hits, count from 0.
  explicit FoundLines(const FileLines& of_file) : lines(of_file), range{0, of_file.text.size()} {}
  /// A document's lines may be larger than memory. Their offsets are the document's.
  FoundLines(const LineResult& found, DocumentReader& its_document, bool follows_gap)
      : lines{found.lines.number, found.lines.begin, {},  found.hits,
              found.is_context,   follows_gap,       true},
        range{found.lines.begin, std::min(found.lines.end + 1, its_document.info().size)},
        document(&its_document),
        last_line_end(found.count == 1 ? std::optional(found.lines.end) : std::nullopt) {}

  /// The result lives until the next call.
  [[nodiscard]] std::string_view view(Range part) const {
    return document != nullptr ? document->view(part) : lines.text.substr(part.begin, part.size());
  }
  /// Returns where the newline after `offset` is, or else the end.
  [[nodiscard]] std::uint64_t end_of_line(std::uint64_t offset) const {
    if (document != nullptr) return last_line_end ? *last_line_end : document->line_at(offset).end;
    if (lines.spans_lines) return std::min(lines.text.find('\n', offset), lines.text.size());
    return lines.text.size() - (lines.text.ends_with('\n') ? 1 : 0);
  }

  FileLines lines;
  /// The text, with its last newline.
  Range range;
  DocumentReader* document = nullptr;
  std::optional<std::uint64_t> last_line_end{};  // It is known for a document's single line.
};

/// The totals that --json and --stats print.
struct SearchStats {
  void add(const FileTotals& totals, std::uint64_t printed) {
    ++searches;
    searches_with_match += totals.results > 0 ? 1 : 0;
    bytes_searched += totals.bytes_searched;
    bytes_printed += printed;
    matched_lines += totals.lines;
    matches += totals.hits;
  }

  std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
  std::uint64_t searches = 0;
  std::uint64_t searches_with_match = 0;
  std::uint64_t bytes_searched = 0;
  std::uint64_t bytes_printed = 0;
  std::uint64_t matched_lines = 0;
  std::uint64_t matches = 0;
};

/// What to write before each part of a line, and `plain` after it. All are empty without colour.
struct LineColours {
  [[nodiscard]] static LineColours of(const Palette& palette) {
    return {.name = std::string(palette.name),
            .number = std::string(palette.number),
            .hit = std::string(palette.hit),
            .plain = std::string(palette.plain)};
  }

  std::string name{};
  std::string number{};
  std::string column{};
  std::string hit{};
  std::string plain{};
};

struct Layout {
  bool has_names = true;
  bool has_headings = false;
  bool has_numbers = true;
  bool has_columns = false;
  bool has_offsets = false;
  /// Whether each hit has a row of its own, with only the hit or with its whole line.
  bool only_matching = false;
  bool has_row_per_hit = false;
  bool trims = false;
  /// A longer line is left out, or with `has_previews` cut short. 0 is no limit.
  std::uint64_t most_columns = 0;
  bool has_previews = false;
  /// Whether a terminal gets only windows round the hits of a long line.
  bool has_windows = false;
  bool ends_names_with_nul = false;
  char path_separator = '/';
  std::string hit_separator = ":";
  std::string context_separator = "-";
  /// The line that stands for left-out lines, if there is one.
  std::optional<std::string> gap{};
  std::string newline = "\n";
  LineColours colours{};
};

/// Receives the lines of each document, in order.
class LinePrinter {
 public:
  virtual ~LinePrinter() = default;

  virtual void begin_document(std::string_view name) = 0;
  virtual void print(const FoundLines& found) = 0;
  /// Returns how many bytes were printed for the document, without colours.
  virtual std::uint64_t end_document(const FileTotals& totals) = 0;
  virtual void finish(const SearchStats& /*stats*/) {}
};

/// Prints ripgrep's JSON messages. A submatch has its pattern's name if there are `patterns`. Those
/// and `out` must outlive the printer.
[[nodiscard]] std::unique_ptr<LinePrinter> make_json_printer(
    Output& out, bool has_edits, bool is_ascii, std::span<const std::string> patterns = {});

}  // namespace sufx::cli
