// Splitting a path at its last slash, without asking the file system.
#pragma once

#include <string>
#include <string_view>

namespace sufx {

[[nodiscard]] inline std::string_view file_name_of(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}

/// Returns the folder with its last slash, or an empty string if `path` has no slash.
[[nodiscard]] inline std::string folder_of(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));
}

}  // namespace sufx
