// Rewrites what common programs put into JSON and a strict parser rejects.
#pragma once

#include <string>
#include <string_view>

namespace sufx {

struct RepairedJson {
  std::string text;
  bool had_lone_surrogate = false;
};

/// Turns `NaN` and `Infinity` into `null` and each lone surrogate into U+FFFD, and puts quotes
/// around numbers that 64 bits cannot hold. All other bytes stay as they are. O(size).
[[nodiscard]] RepairedJson repair_json(std::string_view json);

}  // namespace sufx
