// Standard output: exact bytes in a pipe, escaped ones at a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "tools/sufx/print/escape.h"

namespace sufx::cli {

/// A failed write throws `Error`, or `Closed` if the reader has gone.
class Output {
 public:
  struct Closed {};

  Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  /// Writes what is left if it can, so that results before an error are not lost.
  ~Output();

  /// Bytes that are the program's own, or already escaped.
  Output& write(std::string_view bytes);
  Output& number(std::uint64_t value);
  /// Indexed text. Consecutive calls are one text.
  Output& text(std::string_view piece);

  // A name is prepared once and may be written many times.
  [[nodiscard]] std::string as_name(std::string_view name) const;
  [[nodiscard]] std::string as_cell(std::string_view text) const {
    return as_name(escape_cell(text));
  }

  void flush();

 private:
  void send();

  bool is_terminal_;
  TerminalEscaper escaper_;
  std::string buffer_;
};

}  // namespace sufx::cli
