// A short ascending list of numbers in the Elias-Fano code, searched in its encoded bytes.
//
// The low bits of each number are stored plainly, and the high bits in unary, which together takes
// about 2 + log2(limit / size) bits a number.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ds/succinct/bit_string.h"

namespace sufx {

class EliasFano {
 public:
  struct RankAndHit {
    /// How many of the numbers are smaller than the one sought. It is at most the size.
    unsigned rank;
    bool is_member;
  };

  /// Appends `numbers`, which ascend and are below `limit`, to `out`. `limit` is below 2^15.
  static void encode(std::span<const unsigned> numbers, unsigned limit, std::string& out);

  /// Takes a list from `source`, and views its bytes. The result may be used only if `source` is
  /// then still ok. Malformed bytes give wrong answers, but no rank above the size.
  EliasFano(BitSource& source, unsigned limit);

  [[nodiscard]] unsigned size() const { return size_; }
  /// `number` is at most the limit. O(size / 64) on evenly spread numbers.
  [[nodiscard]] RankAndHit find(unsigned number) const;
  /// Returns the numbers. Of malformed bytes there may be too few, or they may not ascend.
  [[nodiscard]] std::vector<unsigned> decode() const;

 private:
  [[nodiscard]] unsigned low_part(unsigned rank) const {
    return static_cast<unsigned>(bits_at(low_, std::size_t{rank} * width_, width_));
  }

  unsigned size_;
  unsigned width_;      // Of the low parts.
  unsigned high_size_;  // Number i sets bit i + its high part.
  const std::uint8_t* high_;
  const std::uint8_t* low_;
};

}  // namespace sufx
