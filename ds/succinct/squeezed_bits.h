// A short bit vector that is stored without its runs, and is ranked without being expanded.
//
// A *stage* cuts the bits into units of one size. It keeps a flag for each unit that says whether
// the unit is mixed, one bit for each unit that is not, and passes the mixed units on. There are up
// to two stages, and then the plain bits. So a rank is at most five population counts.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "ds/succinct/bit_string.h"

namespace sufx {

class SqueezedBits {
 public:
  /// A coding says which stages there are. Its two high bits give the first one's unit, of 16, 32
  /// or 64 bits, and its two low bits the second one's, of 4, 8 or 16. A field of 0 leaves a stage
  /// out.
  static constexpr unsigned kCodings = 16;

  struct RankAndBit {
    /// The ones before the index.
    unsigned ones;
    bool bit;
  };

  /// Returns the coding in which `bits` are about the shortest.
  [[nodiscard]] static unsigned best_coding(const BitString& bits);
  static void encode(const BitString& bits, unsigned coding, std::string& out);

  /// Takes a vector of `size` bits from `source`, and views its bytes. The result may be used only
  /// if `source` is then still ok.
  SqueezedBits(BitSource& source, unsigned size, unsigned coding);
  SqueezedBits() = default;

  [[nodiscard]] unsigned size() const { return size_; }
  /// `index` is at most the size, at which the bit has no meaning. O(size / vector width).
  [[nodiscard]] RankAndBit at(unsigned index) const;
  /// Returns the bits, with a few more at their end.
  [[nodiscard]] BitString expand() const;

 private:
  struct Stage {
    unsigned shift;
    unsigned units;
    const std::uint8_t* is_mixed;
    const std::uint8_t* uniform;
  };

  unsigned size_;
  unsigned stage_count_;
  std::array<Stage, 2> stages_;
  const std::uint8_t* plain_;
  unsigned plain_size_;
};

}  // namespace sufx
