// Colours, for a terminal that wants them.
#pragma once

#include <string_view>

namespace sufx::cli {

/// What to write before each kind of text, and `plain` after it. All are empty without colour.
struct Palette {
  std::string_view heading;
  std::string_view erased;
  std::string_view inserted;
  std::string_view name;
  std::string_view number;
  std::string_view hit;
  std::string_view plain;

  [[nodiscard]] static constexpr Palette colours() {
    return {"\x1b[36m", "\x1b[31m", "\x1b[32m", "\x1b[35m", "\x1b[32m", "\x1b[1;31m", "\x1b[0m"};
  }
};

}  // namespace sufx::cli
