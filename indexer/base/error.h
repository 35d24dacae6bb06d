// The errors that many parts throw.
#pragma once

#include <stop_token>
#include <string>
#include <string_view>
#include <system_error>

#include "sufx/control.h"
#include "sufx/error.h"

namespace sufx {

[[nodiscard]] inline Error system_failure(const std::string& message, std::error_code code) {
  const bool is_missing = code == std::errc::no_such_file_or_directory;
  return {is_missing ? Error::Kind::kNotFound : Error::Kind::kSystem, message, code};
}

/// Makes the error "PATH: cannot ACTION: the system's words for `code`".
[[nodiscard]] inline Error errno_error(std::string_view path, std::string_view action, int code) {
  const std::error_code cause(code, std::generic_category());
  return system_failure(
      std::string(path) + ": cannot " + std::string(action) + ": " + cause.message(), cause);
}

[[nodiscard]] inline Error damage_error(std::string_view path, std::string_view what) {
  return {Error::Kind::kDamaged,
          std::string(path) + ": the index is damaged (" + std::string(what) +
              "); remove it, and then restore a copy or index the text again"};
}

/// Returns the result of `work`, which knows of no file, and names `path` in any damage it finds.
template <class Work>
auto naming_damage(std::string_view path, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::kDamaged) throw;
    throw damage_error(path, error.what());
  }
}

[[nodiscard]] inline Error input_error(const std::string& message) {
  return {Error::Kind::kBadInput, message};
}

[[nodiscard]] inline Error stop_error() { return {Error::Kind::kStopped, "the work was stopped"}; }

inline void throw_if_stopped(const std::stop_token& stop = {}) {
  if (stop.stop_requested() || StopPoll::is_stopped()) throw stop_error();
}

}  // namespace sufx
