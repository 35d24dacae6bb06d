// Reading a file of settings or rules.
#pragma once

#include <optional>
#include <string>

namespace sufx {

/// Returns the whole file, or none with `errno` set. It does not wait for a pipe's other end.
[[nodiscard]] std::optional<std::string> read_small_file(const std::string& path);

}  // namespace sufx
