// A choice that costs no branch.
#pragma once

#include <cstdint>

namespace sufx {

/// `condition ? yes : no`, for a condition that cannot be predicted.
[[nodiscard]] inline std::uint32_t choose(bool condition, std::uint32_t yes, std::uint32_t no) {
  std::uint32_t mask = -std::uint32_t{condition};
  asm("" : "+r"(mask));  // Or the compiler sees the choice again, and branches.
  return no ^ ((yes ^ no) & mask);
}

}  // namespace sufx
