// What tests and benchmarks may ask of sequences beyond the public interface.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sufx/sequence.h"

namespace sufx {

struct SequenceProbe {
  /// Levels above the bytes: at most log2(size) + 2.
  [[nodiscard]] static unsigned height(const Sequence& sequence);
  /// Distinct blocks of the live sequences.
  [[nodiscard]] static std::size_t blocks(const SequenceFamily& family);
  /// The bytes and powers that all calls so far have handled: their work, whatever the machine.
  [[nodiscard]] static std::uint64_t steps(const SequenceFamily& family) { return family.steps_; }
};

}  // namespace sufx
