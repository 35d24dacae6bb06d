// The way from the root of the packed POLP to one chunk, and moving it sideways.
#pragma once

#include <array>

#include "ds/packed/branch.h"

namespace sufx {

/// A guess at the child to take on each of the lowest eight levels. A wrong one only costs time.
class Hint {
 public:
  /// Levels come from the top down. `child` is below a branch's capacity.
  void add(unsigned child) { children_ = children_ << 8U | child; }
  [[nodiscard]] unsigned child(unsigned level) const {
    return static_cast<std::uint8_t>(children_ >> (8 * (level - 1) % 64));
  }

 private:
  std::uint64_t children_ = 0;
};

struct Path {
  /// Enough for 2^32 entries under the narrowest branches allowed.
  static constexpr unsigned kMaxHeight = 32;

  struct Step {
    Branch* branch;
    unsigned child;
  };

  unsigned height;
  /// Indexed by level, from 1 to `height`.
  std::array<Step, kMaxHeight + 1> steps;

  [[nodiscard]] Chunk& chunk() const { return steps[1].branch->chunk(steps[1].child); }

  /// The rank of the chunk's first entry. O(height).
  [[nodiscard]] Rank start() const {
    Rank rank = 0;
    for (unsigned level = 1; level <= height; ++level) {
      rank += steps[level].branch->entries_before(steps[level].child);
    }
    return rank;
  }

  /// Moves to the nearest chunk on `side` that is wanted, or returns false and is spent.
  /// `wanted(branch, child)` says whether a subtree holds such a chunk. It is asked in order of
  /// distance, and the subtrees it declines are exactly what is skipped. O(height) calls.
  template <class Wanted>
  [[nodiscard]] bool advance(Side side, Wanted wanted) {
    const auto scan = [&](Step& step) {
      const unsigned stride = side == Side::kLeft ? -1U : 1U;
      while ((step.child += stride) < step.branch->children()) {  // -1 wraps round.
        if (wanted(*step.branch, step.child)) return true;
      }
      return false;
    };
    unsigned level = 1;
    while (!scan(steps[level])) {
      if (++level > height) return false;
    }
    for (; level > 1; --level) {
      Branch& below = steps[level].branch->branch(steps[level].child);
      steps[level - 1] = {&below, side == Side::kLeft ? below.children() : -1U};
      [[maybe_unused]] const bool found = scan(steps[level - 1]);
      assert(found);
    }
    return true;
  }
};

}  // namespace sufx
