// Places in a text.
#pragma once

#include <cstdint>

namespace sufx {

/// The half-open range of offsets from `begin` up to, but without, `end`.
struct Range {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  [[nodiscard]] std::uint64_t size() const { return end - begin; }
  friend bool operator==(const Range&, const Range&) = default;
};

enum class Direction : std::uint8_t { kForward, kBackward };

}  // namespace sufx
