// Checking, splitting and resolving paths.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "sufx/error.h"

namespace sufx {

/// Throws `Error` if `path` has a NUL, at which the system would cut it short.
inline void refuse_nul(std::string_view path) {
  if (path.find('\0') != std::string_view::npos) throw Error("a path cannot have a NUL");
}

[[nodiscard]] inline std::string_view file_name_of(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}

/// Returns the folder with its last slash, or an empty string if `path` has no slash.
[[nodiscard]] inline std::string folder_of(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));
}

/// Returns a folder's absolute path without links and with a last slash, if it can be found.
[[nodiscard]] inline std::optional<std::string> real_folder(const std::string& path) {
  std::error_code unknown;
  const std::string real = std::filesystem::canonical(path, unknown);
  if (unknown) return std::nullopt;
  return real.ends_with('/') ? real : real + '/';
}

}  // namespace sufx
