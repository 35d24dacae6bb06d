// Where results go: exact bytes in a pipe, escaped ones at a terminal, or the lines of a reply.
#pragma once

#include <cstdint>
#include <stop_token>
#include <string>
#include <string_view>

#include "print/escape.h"
#include "sufx/error.h"
#include "sufx/json.h"
#include "sufx/protocol.h"

namespace sufx::cli {

/// Standard output has no reader any more, or cannot be written. Neither is an `Error`, which a
/// shell would report and go on from.
struct OutputClosed {};
struct OutputFailed {
  int code;
};

/// Writes at once. Throws one of the two above.
void write_standard_output(std::string_view bytes);

class Output {
 public:
  /// To standard output.
  Output();
  /// To the client of a socket, or of `shell --json`.
  explicit Output(Reply& reply) : reply_(&reply) {}

  /// Runs `work(*this)` and flushes, also if it throws: results before an error are results too.
  template <class Work>
  auto flushed_after(Work work) {
    try {
      const auto status = work(*this);
      flush();
      return status;
    } catch (const std::exception&) {
      flush();
      throw;
    }
  }

  void flush();

  /// Bytes that are the program's own, or already escaped.
  Output& write(std::string_view bytes);
  Output& number(std::uint64_t value);
  /// Indexed text. Consecutive calls are one text.
  Output& text(std::string_view piece);
  /// Returns the size of its line.
  std::size_t object(const std::vector<JsonField>& fields);

  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  /// Null for standard output.
  [[nodiscard]] Reply* reply() const { return reply_; }

  /// Drops what is unwritten. From now on a write throws `Error` once `stop` is requested.
  void restart(std::stop_token stop);
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  // A name is prepared once and may be written many times.
  [[nodiscard]] std::string as_name(std::string_view name) const;
  [[nodiscard]] std::string as_cell(std::string_view text) const {
    return as_name(escape_cell(text));
  }

 private:
  void send(bool all);

  Reply* reply_ = nullptr;
  bool is_terminal_ = false;
  std::stop_token stop_;
  TerminalEscaper escaper_;
  std::string buffer_;
};

}  // namespace sufx::cli
