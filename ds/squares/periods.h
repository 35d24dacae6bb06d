// The periods that a run through one byte of a sequence can have.
#pragma once

#include <cstdint>
#include <vector>

#include "sufx/sequence.h"

namespace sufx {

/// Returns ascending numbers, among which is the period of every run that has the byte at `offset`.
[[nodiscard]] std::vector<std::uint64_t> candidate_periods(const Sequence& text,
                                                           std::uint64_t offset);

/// Returns the longest range with this period that has the `period` bytes from `begin` on.
[[nodiscard]] inline Range extend_period(const Sequence& text, std::uint64_t begin,
                                         std::uint64_t period) {
  return {begin - text.lce(begin, text, begin + period, Direction::kBackward),
          begin + period + text.lce(begin, text, begin + period)};
}

}  // namespace sufx
