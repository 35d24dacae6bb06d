// The one error type for bad input, bad files and failed system calls.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

namespace sufx {

/// Its message names the file, the cause and, where there is one, the remedy.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  /// "PATH: cannot ACTION: the system's words for `code`".
  [[nodiscard]] static Error from_errno(std::string_view path, std::string_view action, int code) {
    return Error{std::string(path) + ": cannot " + std::string(action) + ": " +
                 std::generic_category().message(code)};
  }

  [[nodiscard]] static Error damaged(std::string_view path, std::string_view what) {
    return Error{std::string(path) + ": the index is damaged (" + std::string(what) +
                 "); remove it, and then restore a copy or index the text again"};
  }
};

/// Takes a message for the user about something that does not stop the work.
using Notify = std::function<void(const std::string&)>;

}  // namespace sufx
