// What tests and benchmarks may ask of sequences beyond the public interface.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sufx/sequence.h"

namespace sufx {

struct SequenceProbe {
  /// Returns the number of levels above the bytes, which is at most log2(size) + 2.
  [[nodiscard]] static unsigned height(const Sequence& sequence);
  /// Counts the distinct blocks of the live sequences.
  [[nodiscard]] static std::size_t blocks(const SequenceFamily& family);
  /// Counts the bytes and powers that all calls so far have handled, as a machine-independent cost.
  [[nodiscard]] static std::uint64_t steps(const SequenceFamily& family) { return family.steps_; }
};

}  // namespace sufx
