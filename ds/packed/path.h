// A path from the root of the packed POLP to one chunk, which can move to neighbouring chunks.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>

#include "ds/packed/inner_node.h"

namespace sufx {

/// Predicts the child to take on each of the lowest eight levels. A wrong hint only costs time.
class Hint {
 public:
  /// Adds the next level, from the top down. `child` is below the capacity of that level's nodes.
  void add(unsigned child) { children_ = children_ << 8U | child; }
  [[nodiscard]] unsigned child(unsigned level) const {
    return static_cast<std::uint8_t>(children_ >> (8 * std::min(level - 1, 7U)));
  }

 private:
  std::uint64_t children_ = 0;
};

struct Path {
  /// Enough for 2^32 entries at the smallest node capacity allowed.
  static constexpr unsigned kMaxHeight = 32;

  template <class Node>
  struct Step {
    Node* inner;
    unsigned child;

    template <class Child>
    [[nodiscard]] Child& below() const {
      return inner->template child<Child>(child);
    }
  };

  unsigned height;
  Step<BottomNode> bottom;
  /// Indexed by level, from 2 to `height`.
  std::array<Step<UpperNode>, kMaxHeight + 1> uppers;

  // Only the levels in use are ever set or copied.
  Path() = default;
  Path(const Path& other) : height(other.height), bottom(other.bottom) {
    for (unsigned level = 2; level <= height; ++level) uppers[level] = other.uppers[level];
  }
  Path& operator=(const Path&) = delete;

  [[nodiscard]] Chunk& chunk() const { return bottom.below<Chunk>(); }

  /// The rank of the chunk's first entry. O(height).
  [[nodiscard]] Rank start() const {
    Rank rank = bottom.inner->sizes().before(bottom.child);
    for (unsigned level = 2; level <= height; ++level) {
      rank += uppers[level].inner->sizes().before(uppers[level].child);
    }
    return rank;
  }

  /// Moves to the nearest wanted chunk on `side`, or returns false and leaves the path invalid.
  /// `wanted(node, child)` says whether a subtree holds such a chunk. It is called in order of
  /// distance, and exactly the subtrees that it rejects are skipped. O(height) calls.
  template <class Wanted>
  [[nodiscard]] bool advance(Side side, Wanted wanted) {
    const auto scan = [&](auto& step) {
      const unsigned stride = side == Side::kLeft ? -1U : 1U;
      while ((step.child += stride) < step.inner->children()) {  // -1 wraps around.
        if (wanted(*step.inner, step.child)) return true;
      }
      return false;
    };
    const auto enter = [&]<class Node>(const Step<UpperNode>& above, Step<Node>& step) {
      Node& below = above.below<Node>();
      step = {&below, side == Side::kLeft ? below.children() : -1U};
      [[maybe_unused]] const bool found = scan(step);
      assert(found);
    };
    if (scan(bottom)) return true;
    unsigned level = 2;
    while (!scan(uppers[level])) {
      if (++level > height) return false;
    }
    for (; level > 2; --level) enter(uppers[level], uppers[level - 1]);
    enter(uppers[2], bottom);
    return true;
  }
};

}  // namespace sufx
