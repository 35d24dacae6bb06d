#include "print/output.h"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>

#include "sufx/characters.h"

namespace sufx::cli {
namespace {

constexpr std::size_t kBuffer = 64 << 10;
constexpr std::chrono::milliseconds kLinePause{5};

}  // namespace

void write_standard_output(std::string_view bytes) {
  while (!bytes.empty()) {
    if (const ssize_t sent = ::write(STDOUT_FILENO, bytes.data(), bytes.size()); sent >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(sent));
    } else if (errno == EAGAIN) {
      pollfd wanted{STDOUT_FILENO, POLLOUT, 0};
      poll(&wanted, 1, -1);
    } else if (errno == EPIPE) {
      throw OutputClosed();
    } else if (errno != EINTR) {
      throw OutputFailed{errno};
    }
  }
}

Output::Output()
    : is_terminal_(isatty(STDOUT_FILENO) != 0), next_line_due_(Clock::now() + kLinePause) {}

Output& Output::write(std::string_view bytes) {
  if (is_terminal_) escaper_.finish(bytes.starts_with('\n'), buffer_);
  buffer_ += bytes;
  if (buffer_.size() >= kBuffer || (bytes.ends_with('\n') && is_line_due())) send(false);
  return *this;
}

// A pager or `head` should have the first lines of a slow search soon. Once the buffer has filled,
// the clock is not worth reading for each line.
bool Output::is_line_due() {
  if (is_terminal_ || !next_line_due_) return is_terminal_;
  const Clock::time_point now = Clock::now();
  if (now < *next_line_due_) return false;
  next_line_due_ = now + kLinePause;
  return true;
}

Output& Output::number(std::uint64_t value) {
  std::array<char, 20> digits{};
  return write({digits.begin(), std::to_chars(digits.begin(), digits.end(), value).ptr});
}

Output& Output::text(std::string_view piece) {
  if (!is_terminal_) return write(piece);
  escaper_.append(piece, buffer_);
  if (buffer_.size() >= kBuffer) send(false);
  return *this;
}

std::size_t Output::object(const std::vector<JsonField>& fields) {
  const std::string line = json_line(fields);
  if (reply_ == nullptr) {
    write(line);
  } else {
    flush();
    reply_->result(line);
  }
  return line.size();
}

std::string Output::as_name(std::string_view name) const {
  return is_terminal_ ? escape_line(name) : std::string(name);
}

void Output::restart(std::stop_token stop) {
  stop_ = std::move(stop);
  buffer_.clear();
}

void Output::flush() {
  escaper_.finish(false, buffer_);
  send(true);
}

void Output::send(bool all) {
  if (buffer_.empty()) return;
  if (buffer_.size() >= kBuffer) next_line_due_.reset();
  if (stop_.stop_requested()) throw Error(Error::Kind::kStopped, "interrupted");
  // Cut a reply at a character boundary, or the piece would have to be sent as base64.
  const std::size_t size =
      all || reply_ == nullptr ? buffer_.size() : boundary_near(buffer_, buffer_.size() - 1);
  const std::string_view piece(buffer_.data(), size);
  reply_ == nullptr ? write_standard_output(piece) : reply_->output(piece);
  buffer_.erase(0, size);
  sent_ += size;
}

}  // namespace sufx::cli
