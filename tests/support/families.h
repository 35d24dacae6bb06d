// The ways to cut sequences, for the structures that are derived from their blocks.
#pragma once

#include <array>
#include <cstdint>

#include "sufx/sequence.h"

namespace sufx::test {

/// Goes through both rules, with leaves from single bytes to the default.
inline SequenceOptions family_options(std::uint64_t seed) {
  constexpr std::array<std::uint16_t, 3> kRadii = {0, 2, 32};
  return {seed % 2 == 0 ? BlockRule::kRandomized : BlockRule::kDeterministic, kRadii[seed / 2 % 3],
          seed};
}

}  // namespace sufx::test
