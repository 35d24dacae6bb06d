// Prints lines as NAME:LINE:TEXT, or under a heading.
#pragma once

#include <span>

#include "lines/line_printer.h"

namespace sufx::cli {

class TextPrinter final : public LinePrinter {
 public:
  /// Both arguments must outlive the printer.
  TextPrinter(const Layout& layout, Output& out) : layout_(layout), out_(out) {}

  void begin_document(std::string_view name) override;
  void print(const FoundLines& found) override;
  std::uint64_t end_document(const FileTotals& totals) override;

  /// These print a row about a whole document, in place of its lines.
  void print_name(std::string_view name);
  void print_count(std::string_view name, std::uint64_t count);

 private:
  using Hits = std::span<const Hit>;

  /// One row of output: a line, or a part of one.
  struct Row {
    std::uint64_t number = 0;
    /// Without the newline.
    Range text;
    bool has_newline = false;
    /// Those to mark.
    Hits hits{};
    std::optional<std::uint64_t> column{};
    /// Where the row is said to lie.
    std::uint64_t offset = 0;
  };

  [[nodiscard]] std::string painted_name(std::string_view name) const;
  void start_output();
  void paint(const std::string& colour);
  void print_field(const std::string& colour, std::uint64_t value, std::string_view separator);

  void print_rows(Row line);
  void print_pieces(const Row& line);
  void print_start(const Row& row);
  void print_row(const Row& row);
  void print_long_row(const Row& row);
  void print_windows(const Row& row);
  [[nodiscard]] std::size_t print_window(const Row& row, Hits hits);

  [[nodiscard]] Range tidied(Range text, bool has_newline) const;
  [[nodiscard]] std::uint64_t boundary(std::uint64_t offset, Range line) const;
  void print_marked(Range part, Hits hits);
  void print_text(std::uint64_t begin, std::uint64_t end);

  const Layout& layout_;
  Output& out_;
  std::string name_;
  const FoundLines* found_ = nullptr;
  bool has_printed_ = false;
  bool has_started_ = false;  // Whether the document has had output.
  std::uint64_t first_byte_ =
      0;  // The output's size at the document's start, plus all colours since.
};

}  // namespace sufx::cli
