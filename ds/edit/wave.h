// The diagonal method of Landau and Vishkin for edit distance.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace sufx {

/// In the table of edit distances between the prefixes of two texts, values never decrease along a
/// diagonal (column minus row). So it suffices to know the furthest row on each diagonal for a
/// given number of edits. One more edit is one step from a neighbour, and then one extension.
///
/// `extend(row, column)` returns the longest common extension of the texts from that cell.
class Wave {
 public:
  /// Diagonals from `low` to `high`, both included.
  struct Band {
    std::int64_t low;
    std::int64_t high;
  };

  /// Makes the 0-edit wave, for paths that start in the top row at any column up to `last_start`.
  template <class Extend>
  Wave(std::int64_t rows, std::int64_t columns, std::int64_t last_start, Extend extend)
      : rows_(rows), columns_(columns), band_{0, last_start} {
    pad(reach_, band_);
    for (std::int64_t diagonal = 0; diagonal <= last_start; ++diagonal) {
      reach_[static_cast<std::size_t>(diagonal + kPadding)] = extend(0, diagonal);
    }
  }

  /// Allows one more edit, on the diagonals of `wanted` only. Takes one extension per diagonal.
  template <class Extend>
  void advance(Band wanted, Extend extend) {
    const Band band{std::max({band_.low - 1, wanted.low, -rows_}),
                    std::min({band_.high + 1, wanted.high, columns_})};
    pad(next_, band);
    const std::int64_t* old = reach_.data() + (band.low - band_.low + kPadding);
    std::int64_t* fresh = next_.data() + kPadding;
    const std::int64_t rows = rows_;
    const std::int64_t columns = columns_;
    for (std::int64_t diagonal = band.low; diagonal <= band.high; ++diagonal, ++old) {
      const std::int64_t stepped = std::max(std::max(old[0], old[1]) + 1, old[-1]);
      const std::int64_t row = std::min(stepped, std::min(rows, columns - diagonal));
      *fresh++ = row + extend(row, row + diagonal);
    }
    reach_.swap(next_);
    band_ = band;
    ++edits_;
  }

  [[nodiscard]] std::int64_t edits() const { return edits_; }
  /// The band must not be empty when the wave advances.
  [[nodiscard]] Band band() const { return band_; }
  /// The last row that is reached on a diagonal of the band.
  [[nodiscard]] std::int64_t reach(std::int64_t diagonal) const {
    return reach_[static_cast<std::size_t>(diagonal - band_.low + kPadding)];
  }
  [[nodiscard]] bool reaches_bottom(std::int64_t diagonal) const {
    return diagonal >= band_.low && diagonal <= band_.high && reach(diagonal) == rows_;
  }

 private:
  static constexpr std::int64_t kPadding = 2;
  static constexpr std::int64_t kUnreached = INT64_MIN / 2;

  static void pad(std::vector<std::int64_t>& reach, Band band) {
    reach.resize(static_cast<std::size_t>(std::max<std::int64_t>(band.high - band.low + 1, 0) +
                                          2 * kPadding));
    std::fill_n(reach.begin(), kPadding, kUnreached);
    std::fill_n(reach.rbegin(), kPadding, kUnreached);
  }

  std::int64_t rows_;
  std::int64_t columns_;
  Band band_;
  std::int64_t edits_ = 0;
  std::vector<std::int64_t> reach_;
  std::vector<std::int64_t> next_;
};

}  // namespace sufx
