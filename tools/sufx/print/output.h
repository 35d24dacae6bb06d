// Where results go: exact bytes in a pipe, escaped ones at a terminal, or the lines of a reply.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "print/escape.h"
#include "sufx/error.h"
#include "sufx/json.h"
#include "sufx/protocol.h"

namespace sufx::cli {

/// These are thrown when standard output has no reader or cannot be written. Neither is an `Error`,
/// which the sufx shell would report and then continue.
struct OutputClosed {};
struct OutputFailed {
  int code;
};

/// Writes without buffering. Throws `OutputClosed` or `OutputFailed`.
void write_standard_output(std::string_view bytes);

class Output {
 public:
  /// Writes to standard output.
  Output();
  /// Writes to the client of a socket, or of `shell --json`.
  explicit Output(Reply& reply) : reply_(&reply) {}

  /// Runs `work(*this)` and flushes, even if it throws, since results before an error are valid.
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

  /// Writes bytes that are the program's own, or already escaped.
  Output& write(std::string_view bytes);
  Output& number(std::uint64_t value);
  /// Writes indexed text, escaped at a terminal. Consecutive calls form one text.
  Output& text(std::string_view piece);
  /// Writes a JSON object as one line, and returns the line's size.
  std::size_t object(const std::vector<JsonField>& fields);

  /// The bytes written so far.
  [[nodiscard]] std::uint64_t size() const { return sent_ + buffer_.size(); }
  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  /// Returns null if this is standard output.
  [[nodiscard]] Reply* reply() const { return reply_; }

  /// Drops what is unwritten. From now on a write throws `Error` once `stop` is requested.
  void restart(std::stop_token stop);
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  // Escapes a name for `write`, so that it can be prepared once and written many times.
  [[nodiscard]] std::string as_name(std::string_view name) const;
  [[nodiscard]] std::string as_cell(std::string_view text) const {
    return as_name(escape_cell(text));
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] bool is_line_due();
  void send(bool all);

  Reply* reply_ = nullptr;
  bool is_terminal_ = false;
  std::optional<Clock::time_point> next_line_due_;
  std::stop_token stop_;
  TerminalEscaper escaper_;
  std::string buffer_;
  std::uint64_t sent_ = 0;
};

}  // namespace sufx::cli
