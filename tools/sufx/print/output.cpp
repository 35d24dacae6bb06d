#include "tools/sufx/print/output.h"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>

#include "indexer/error.h"

namespace sufx::cli {
namespace {

constexpr std::size_t kBuffer = 64 << 10;

}  // namespace

Output::Output() : is_terminal_(isatty(STDOUT_FILENO) != 0) {}

Output::~Output() {
  try {
    flush();
  } catch (...) {
    // A run that ends well has flushed already, and any other has its own error to report.
  }
}

Output& Output::write(std::string_view bytes) {
  if (is_terminal_) escaper_.finish(bytes.starts_with('\n'), buffer_);
  buffer_ += bytes;
  if (buffer_.size() >= kBuffer || (is_terminal_ && bytes.ends_with('\n'))) send();
  return *this;
}

Output& Output::number(std::uint64_t value) {
  std::array<char, 20> digits{};
  return write({digits.begin(), std::to_chars(digits.begin(), digits.end(), value).ptr});
}

Output& Output::text(std::string_view piece) {
  if (!is_terminal_) return write(piece);
  escaper_.append(piece, buffer_);
  if (buffer_.size() >= kBuffer) send();
  return *this;
}

std::string Output::as_name(std::string_view name) const {
  return is_terminal_ ? escape_line(name) : std::string(name);
}

void Output::flush() {
  escaper_.finish(false, buffer_);
  send();
}

void Output::send() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    if (const ssize_t sent = ::write(STDOUT_FILENO, rest.data(), rest.size()); sent >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(sent));
    } else if (errno == EAGAIN) {
      pollfd wanted{STDOUT_FILENO, POLLOUT, 0};
      poll(&wanted, 1, -1);
    } else if (errno != EINTR) {
      buffer_.clear();
      if (errno == EPIPE) throw Closed();
      throw Error::from_errno("standard output", "write", errno);
    }
  }
  buffer_.clear();
}

}  // namespace sufx::cli
