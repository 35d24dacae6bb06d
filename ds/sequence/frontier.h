// A prefix or a suffix of a sequence, as the few whole blocks that make it up.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <string_view>
#include <vector>

#include "ds/sequence/block.h"
#include "ds/sequence/compare.h"

namespace sufx {

/// The text ahead of an offset in one direction: first some bytes of a leaf, and then powers of
/// non-decreasing level. A frontier owns no block. `steps` counts the powers that it handles.
class Frontier {
 public:
  /// `root` is null for the empty sequence. O(height) blocks are opened.
  Frontier(const Block* root, std::uint64_t offset, Direction direction, std::uint64_t& steps)
      : direction_(direction), steps_(steps) {
    if (root == nullptr) return;
    assert(offset <= root->length);
    powers_.reserve(64);
    push(root);
    skip(direction == Direction::kForward ? offset : root->length - offset);
  }

  [[nodiscard]] Direction direction() const { return direction_; }
  [[nodiscard]] bool empty() const { return bytes_.empty() && powers_.empty(); }

  /// The rest of the leaf that was opened last.
  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  void drop_bytes(std::size_t count) { bytes_ = without_leading(bytes_, count, direction_); }

  // The remaining members require that `bytes()` is empty and the frontier is not.

  [[nodiscard]] const Power& next() const { return powers_.back(); }

  void drop_copies(std::uint64_t count) {
    ++steps_;
    if ((powers_.back().exponent -= count) == 0) powers_.pop_back();
  }

  /// Replaces the next block by its content.
  void open() {
    const Block* const block = next().base;
    drop_copies(1);
    if (block->is_leaf()) {
      bytes_ = block->bytes();
      return;
    }
    const std::span<const Power> parts = block->items<Power>();
    steps_ += parts.size();
    if (direction_ == Direction::kForward) {
      powers_.insert(powers_.end(), parts.rbegin(), parts.rend());
    } else {
      powers_.insert(powers_.end(), parts.begin(), parts.end());
    }
  }

  /// Removes and returns the next block of `level`. No block of a lower level may come before it.
  const Block* take(unsigned level) {
    while (next().base->level > level) open();
    const Block* const block = next().base;
    drop_copies(1);
    return block;
  }

  /// Undoes `take`.
  void push(const Block* block) { powers_.push_back({block, 1}); }

 private:
  void skip(std::uint64_t count) {
    while (count > 0 && bytes_.empty()) {
      const std::uint64_t length = next().base->length;
      if (length > count) {
        open();
      } else {
        const std::uint64_t copies =
            next().exponent == 1 ? 1 : std::min(next().exponent, count / length);
        count -= copies * length;
        drop_copies(copies);
      }
    }
    drop_bytes(count);
  }

  Direction direction_;
  std::uint64_t& steps_;
  std::string_view bytes_;
  std::vector<Power> powers_;  // A stack, with the nearest power on top.
};

}  // namespace sufx
