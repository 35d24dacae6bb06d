// Rewrites what common programs put into JSON and a strict parser rejects.
#pragma once

#include <string>
#include <string_view>

namespace sufx {

/// Begins each string that stands for an integer. It consists of noncharacters.
inline constexpr std::string_view kIntegerMark = "\uFDD0\uFFFF\uFDD0";

struct RepairedJson {
  std::string text;
  bool had_lone_surrogate = false;
};

/// Turns `NaN`, `Infinity` and floats that overflow into `null`, each lone surrogate into U+FFFD,
/// and integers that 64 bits cannot hold into marked strings. Other bytes stay as they are.
/// O(size).
[[nodiscard]] RepairedJson repair_json(std::string_view json);

}  // namespace sufx
