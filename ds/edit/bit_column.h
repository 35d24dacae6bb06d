// Myers's bit-parallel form of the table of edit distances.
#pragma once

#include <cstdint>

namespace sufx {

/// 64 rows of one column, as the differences between each cell and the one above it.
class BitColumn {
 public:
  static constexpr unsigned kRows = 64;

  /// The horizontal delta: a cell minus the cell to its left. At most one of the fields is 1.
  struct Slope {
    std::uint8_t rises;
    std::uint8_t falls;

    [[nodiscard]] int value() const { return rises - falls; }
  };

  /// Moves to the next column. `matches` has a bit for each row whose symbol equals the column's,
  /// and `above` is the slope in the row above the first. Returns the slope in `row`.
  Slope advance(std::uint64_t matches, Slope above, unsigned row = kRows - 1) {
    const std::uint64_t from_left = matches | falls_;
    matches |= above.falls;
    const std::uint64_t from_above = (((matches & rises_) + rises_) ^ rises_) | matches;
    const std::uint64_t rising = falls_ | ~(from_above | rises_);
    const std::uint64_t falling = rises_ & from_above;
    const std::uint64_t rising_above = rising << 1U | above.rises;
    rises_ = (falling << 1U | above.falls) | ~(from_left | rising_above);
    falls_ = rising_above & from_left;
    return {static_cast<std::uint8_t>(rising >> row & 1U),
            static_cast<std::uint8_t>(falling >> row & 1U)};
  }

 private:
  // The initial state is the first column, where each cell is one more than the cell above.
  std::uint64_t rises_ = ~std::uint64_t{0};
  std::uint64_t falls_ = 0;
};

}  // namespace sufx
