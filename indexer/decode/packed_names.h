// Telling by a file's name that it is compressed or an archive.
#pragma once

#include <string_view>

namespace sufx {

/// Returns `name` without a last extension such as `.gz`, in any case.
[[nodiscard]] std::string_view without_packing(std::string_view name);

[[nodiscard]] inline bool is_compressed_name(std::string_view name) {
  return without_packing(name) != name;
}

}  // namespace sufx
