// Recognizes compressed files and compressed archives by their names.
#pragma once

#include <initializer_list>
#include <string_view>

namespace sufx {

/// Returns `name` without a final extension such as `.gz`, which is matched ignoring case.
[[nodiscard]] std::string_view without_packing(std::string_view name);

[[nodiscard]] inline bool is_compressed_name(std::string_view name) {
  return without_packing(name) != name;
}

/// Whether `name`, without its packing, ends in one of `extensions`, in either case.
[[nodiscard]] bool has_extension(std::string_view name,
                                 std::initializer_list<std::string_view> extensions);

}  // namespace sufx
