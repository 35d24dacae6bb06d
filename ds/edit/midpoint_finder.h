// Finding the middle of a shortest edit script in linear memory.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "ds/edit/extender.h"

namespace sufx {

/// A point on some shortest script, with the number of edits before and after the point.
struct Halves {
  std::int64_t row;
  std::int64_t column;
  std::int64_t edits_before;
  std::int64_t edits_after;
};

/// The progress of the search for one midpoint.
struct MidpointProgress {
  /// The distance is known to be at least this.
  std::uint64_t least_edits = 0;
  /// The fraction done, from 0 to 1, once the amount of work is known.
  std::optional<double> share;
};

/// Finds the midpoint for parts of two texts. A `Wave` runs from each end until the two meet, which
/// takes O(d²) extensions for d edits, and O(d (d - Δ)) if the lengths differ by Δ. Where that
/// would be slower, the whole table is computed 64 cells at a time instead, meeting in the middle
/// row as in Hirschberg's algorithm.
template <class Symbol>
class MidpointFinder {
 public:
  using Text = std::span<const Symbol>;
  using Watch = std::function<void(const MidpointProgress&)>;

  /// `watch` is called often, and may throw.
  MidpointFinder(Extender<Symbol>& extender, Watch watch)
      : extender_(extender), watch_(std::move(watch)) {}

  /// Returns the midpoint, or nothing if the distance exceeds `most`. `rows` and `columns` must be
  /// non-empty, differ in their first and in their last symbols, and have a distance of at least
  /// `least`. Unless the distance is 1, both halves are smaller than the whole.
  [[nodiscard]] std::optional<Halves> halve(Text rows, Text columns, std::int64_t least,
                                            std::int64_t most);

 private:
  /// Returns nothing if the distance exceeds `most`, or if `budget` runs out and becomes negative.
  [[nodiscard]] std::optional<Halves> by_waves(Text rows, Text columns, std::int64_t most,
                                               double& budget);
  [[nodiscard]] Halves by_table(Text rows, Text columns);
  /// The distance between `rows` and each prefix of `columns`, as read by the iterators.
  template <class Iterator>
  [[nodiscard]] std::vector<std::int64_t> last_row(Iterator row, std::int64_t rows, Iterator column,
                                                   std::int64_t columns, double share_before);

  Extender<Symbol>& extender_;
  Watch watch_;
  std::int64_t least_ = 0;
  std::vector<std::uint64_t> matches_;  // Indexed by symbol, and all 0 between uses.
};

extern template class MidpointFinder<std::uint8_t>;
extern template class MidpointFinder<char32_t>;

}  // namespace sufx
