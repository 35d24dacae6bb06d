// A branch-free conditional.
#pragma once

#include <cstdint>

namespace sufx {

/// `condition ? yes : no`, for a condition that cannot be predicted.
[[nodiscard]] inline std::uint32_t choose(bool condition, std::uint32_t yes, std::uint32_t no) {
  std::uint32_t mask = -std::uint32_t{condition};
  asm("" : "+r"(mask));  // Stops the compiler from turning the mask back into a branch.
  return no ^ ((yes ^ no) & mask);
}

}  // namespace sufx
