// Escapes indexed text and names, so that they are never taken for control codes or separators.
#pragma once

#include <string>
#include <string_view>

namespace sufx::cli {

/// Writes control characters, and bytes that are not UTF-8, as `\xNN`. Tabs, newlines and the CR
/// of a CRLF pass. Text may come in pieces that split a character.
class TerminalEscaper {
 public:
  void append(std::string_view piece, std::string& out);
  /// Ends the text. A CR at its end passes if `newline_follows`.
  void finish(bool newline_follows, std::string& out);

 private:
  std::string undecided_;
};

/// Escapes `text` for one line of a terminal, so tabs and newlines are escaped too.
[[nodiscard]] std::string escape_line(std::string_view text);

/// Escapes `text` for a cell of a tab-separated row, using `\t`, `\n`, `\r` and `\\`.
[[nodiscard]] std::string escape_cell(std::string_view text);

}  // namespace sufx::cli
