// The errors that many parts throw.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

#include "sufx/error.h"

namespace sufx {

/// "PATH: cannot ACTION: the system's words for `code`".
[[nodiscard]] inline Error errno_error(std::string_view path, std::string_view action, int code) {
  return Error{std::string(path) + ": cannot " + std::string(action) + ": " +
               std::generic_category().message(code)};
}

[[nodiscard]] inline Error damage_error(std::string_view path, std::string_view what) {
  return Error{std::string(path) + ": the index is damaged (" + std::string(what) +
               "); remove it, and then restore a copy or index the text again"};
}

}  // namespace sufx
