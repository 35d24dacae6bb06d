// The blocks of a sequence, for the structures that are derived from them.
#pragma once

#include <cstdint>

#include "ds/sequence/frontier.h"
#include "ds/sequence/marker.h"
#include "sufx/sequence.h"

namespace sufx {

struct SequenceLevels {
  /// Null for the empty sequence.
  [[nodiscard]] const Block* root() const { return sequence.root_; }
  [[nodiscard]] const SequenceFamily& family() const { return *sequence.family_; }
  [[nodiscard]] Frontier frontier(std::uint64_t offset, Direction direction) const {
    return {sequence.root_, offset, direction, sequence.family_->steps_};
  }
  [[nodiscard]] Marker::Context context(unsigned level) const;
  /// Adds to the family's count of the bytes and powers that have been handled.
  void count_steps(std::uint64_t steps) const { sequence.family_->steps_ += steps; }

  const Sequence& sequence;
};

/// A power, and the offset at which it lies in a sequence.
struct PlacedPower : Power {
  [[nodiscard]] std::uint64_t end() const { return begin + base->length * exponent; }

  std::uint64_t begin;
};

}  // namespace sufx
