// Myers's bit-parallel search for where a pattern may end with few edits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "ds/edit/bit_column.h"

namespace sufx {

/// A filter: symbols are reduced to 8 bits, so there are false positives but no false negatives.
/// Only the rows still within the bound are updated, which takes O(1 + edits / 64) words per symbol
/// on ordinary text and O(pattern / 64) at worst.
class NearScanner {
 public:
  /// `most_edits` is less than the size of `pattern`.
  NearScanner(std::u32string_view pattern, std::size_t most_edits);

  /// Here each symbol of the pattern is a set of the four lowest bits, and matches each of those.
  /// The text's symbols must be below 16.
  NearScanner(std::span<const std::uint8_t> sets, std::size_t most_edits);

  /// Forgets the text so far.
  void reset();

  /// Takes the next symbol, and says whether a hit may end with it.
  [[nodiscard]] bool step(char32_t symbol) {
    const std::uint64_t* const matches = &matches_[class_of(symbol) * strips_.size()];
    if (strips_.size() > 1) return step_strips(matches);
    return strips_[0].advance(*matches, {}) <= most_edits_;
  }

  /// Consumes ASCII text or bytes up to the first byte at which a hit may end, and returns that
  /// byte's offset, or the size of `bytes`. Faster than calling `step` for each.
  [[nodiscard]] std::size_t run(std::string_view bytes);

 private:
  static constexpr std::size_t kClasses = 256;

  /// Up to 64 rows, and the distance in the last of them.
  struct Strip {
    BitColumn bits;
    std::int64_t distance;
    unsigned rows;
    BitColumn::Slope slope;

    std::int64_t advance(std::uint64_t matches, BitColumn::Slope above) {
      slope = bits.advance(matches, above, rows - 1);
      return distance += slope.value();
    }
  };

  NearScanner(std::size_t rows, std::size_t classes, std::size_t most_edits);

  void allow(std::size_t row, std::size_t symbol_class) {
    matches_[symbol_class * strips_.size() + row / BitColumn::kRows] |= std::uint64_t{1}
                                                                        << row % BitColumn::kRows;
  }
  [[nodiscard]] static std::size_t class_of(char32_t symbol) {
    return symbol < kClasses ? symbol : kClasses / 2 + symbol % (kClasses / 2);
  }
  [[nodiscard]] bool step_strips(const std::uint64_t* matches);

  std::int64_t most_edits_;
  std::vector<Strip> strips_;
  std::size_t active_ = 0;              // All later strips are outside the bound.
  std::vector<std::uint64_t> matches_;  // Indexed by class, and then by strip.
};

}  // namespace sufx
