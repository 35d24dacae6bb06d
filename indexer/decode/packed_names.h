// Recognizes compressed files and compressed archives by their names.
#pragma once

#include <string_view>

namespace sufx {

/// Returns `name` without a final extension such as `.gz`, which is matched ignoring case.
[[nodiscard]] std::string_view without_packing(std::string_view name);

[[nodiscard]] inline bool is_compressed_name(std::string_view name) {
  return without_packing(name) != name;
}

}  // namespace sufx
