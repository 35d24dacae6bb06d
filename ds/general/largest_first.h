// Chooses which of many growing parts to split next (Kopelowitz, lemma 4.1).
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "ds/memory/block_vector.h"

namespace sufx {

/// If the largest part is split at least every k insertions, no part exceeds the limit by more than
/// O(k log n). Parts are numbered from 0 and kept in one list per size class, so every call is
/// O(1).
class LargestFirst {
 public:
  explicit LargestFirst(std::uint32_t limit) : limit_(limit) {}

  /// Adds the next part, which starts below the limit.
  void add() { links_.push_back({kNone, kNone, kNone}); }

  /// Does `update` for a part that has grown, and touches nothing below the limit.
  void grow(std::uint32_t part, std::uint32_t size) {
    if (size >= limit_) update(part, size);
  }

  void update(std::uint32_t part, std::uint32_t size) {
    const std::uint32_t size_class =
        size < limit_ ? kNone : std::min(kClasses - 1, (size - limit_) / (limit_ / 16 + 1));
    Links& own = links_[part];
    if (size_class == own.size_class) return;
    if (own.size_class != kNone) {
      (own.previous == kNone ? heads_[own.size_class] : links_[own.previous].next) = own.next;
      if (own.next != kNone) links_[own.next].previous = own.previous;
      if (own.previous == kNone && own.next == kNone)
        classes_ ^= std::uint64_t{1} << own.size_class;
    }
    own = {kNone, kNone, size_class};
    if (size_class == kNone) return;
    if ((classes_ >> size_class & 1U) != 0) links_[own.next = heads_[size_class]].previous = part;
    heads_[size_class] = part;
    classes_ |= std::uint64_t{1} << size_class;
  }

  /// Returns a part from the highest size class, if any part has reached the limit. A class spans a
  /// sixteenth of the limit, except for the last class, which is unbounded.
  [[nodiscard]] std::optional<std::uint32_t> largest() const {
    if (classes_ == 0) return std::nullopt;
    return heads_[static_cast<unsigned>(std::bit_width(classes_)) - 1];
  }

  [[nodiscard]] std::size_t memory() const { return links_.memory(); }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  static constexpr std::uint32_t kClasses = 64;

  struct Links {
    std::uint32_t previous;
    std::uint32_t next;
    std::uint32_t size_class;
  };

  std::uint32_t limit_;
  BlockVector<Links> links_;
  std::array<std::uint32_t, kClasses> heads_{};
  std::uint64_t classes_ = 0;  // Has a bit set for each non-empty size class.
};

}  // namespace sufx
