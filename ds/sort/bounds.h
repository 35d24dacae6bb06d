// The documents of a concatenated text.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "ds/memory/prefetch.h"
#include "ds/packed/types.h"

namespace sufx {

/// A *bound* is the start of a text, or the end of the last. Every query is O(1) if no text is
/// empty, and the tables take a seventh of a byte per symbol.
class Bounds {
 public:
  /// How far after a bound `is_near_bound` is sure to hold.
  static constexpr Position kReach = 64;

  Bounds() { mark(0); }

  /// Adds a text of `size` symbols. O(1 + `size` / 64).
  void add(Position size) {
    const Position end = bounds_.back() + size;
    text_at_stretch_.pop_back();
    text_at_stretch_.resize((std::size_t{end} + kStretch - 1) / kStretch, count());
    text_at_stretch_.push_back(count());
    bounds_.push_back(end);
    mark(end);
  }

  [[nodiscard]] std::uint32_t count() const { return static_cast<Rank>(bounds_.size() - 1); }
  /// The size of all the texts together.
  [[nodiscard]] Position size() const { return bounds_.back(); }
  [[nodiscard]] Position start_of(std::uint32_t text) const { return bounds_[text]; }
  [[nodiscard]] Position end_of(std::uint32_t text) const { return bounds_[text + 1]; }
  [[nodiscard]] std::span<const Position> starts() const { return {bounds_.data(), count()}; }

  /// Returns the text that has the symbol at `position`.
  [[nodiscard]] std::uint32_t text_at(Position position) const {
    const auto later =
        std::upper_bound(bounds_.begin() + text_at_stretch_[position / kStretch] + 1,
                         bounds_.begin() + text_at_stretch_[position / kStretch + 1] + 1, position);
    return static_cast<Rank>(later - bounds_.begin() - 1);
  }
  /// Returns the length of the non-empty prefix that ends at `end`.
  [[nodiscard]] Position prefix_length(Position end) const {
    return end - start_of(text_at(end - 1));
  }

  /// A filter that stays in the cache. It holds at each bound and for `kReach` positions after it,
  /// and seldom elsewhere if the texts are long.
  [[nodiscard]] bool is_near_bound(Position position) const {
    return (near_[position / kStretch / 64] >> position / kStretch % 64 & 1U) != 0;
  }
  [[nodiscard]] bool is_bound(Position position) const {
    if (!is_near_bound(position)) [[likely]] {
      return false;
    }
    return (bits_[position / 64 + 1] >> position % 64 & 1U) != 0;
  }
  /// Returns the lesser of `prefix_length(end)` and `kReach`, but faster.
  [[nodiscard]] Position short_length(Position end) const {
    const std::uint64_t before = bits_[end / 64] >> end % 64 | bits_[end / 64 + 1]
                                                                   << 1U << (63 - end % 64);
    return static_cast<Position>(std::countl_zero(before | 1U)) + 1;
  }
  /// Whether so many positions pass the filter that `fetch` pays.
  [[nodiscard]] bool is_dense() const { return count() > size() / (16 * kStretch); }
  /// Prefetches for `is_bound` and `short_length`.
  void fetch(Position position) const { prefetch<Cache::kOuter>(&bits_[position / 64 + 1]); }

 private:
  static constexpr Position kStretch = 256;

  void mark(Position bound) {
    bits_.resize(bound / 64 + 2);
    bits_.back() |= std::uint64_t{1} << bound % 64;
    for (const std::size_t position : {std::size_t{bound}, std::size_t{bound} + kReach}) {
      near_.resize(std::max(near_.size(), position / kStretch / 64 + 1));
      near_[position / kStretch / 64] |= std::uint64_t{1} << position / kStretch % 64;
    }
  }

  std::vector<Position> bounds_{0};
  std::vector<std::uint32_t> text_at_stretch_{0};  // One more element has the last text.
  std::vector<std::uint64_t> bits_;                // After an empty word, a bit for each position.
  std::vector<std::uint64_t> near_;
};

}  // namespace sufx
