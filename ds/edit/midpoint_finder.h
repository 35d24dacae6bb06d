// Finding the middle of a shortest edit script in linear memory.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "ds/edit/extender.h"

namespace sufx {

/// A point that some shortest script passes, with its edits before and after the point.
struct Halves {
  std::int64_t row;
  std::int64_t column;
  std::int64_t edits_before;
  std::int64_t edits_after;
};

/// How far the search for one point has come.
struct HalvingProgress {
  /// The distance is known to be at least this.
  std::uint64_t least_edits = 0;
  /// From 0 to 1, once the amount of work is known.
  std::optional<double> share;
};

/// For parts of two texts. It runs a `Wave` from each end until they meet, which is O(d²)
/// extensions for d edits, and O(d (d - Δ)) if the lengths differ by Δ. Where that would be slower,
/// it fills in the whole table 64 cells at a time instead, and meets in its middle row as
/// Hirschberg does.
template <class Symbol>
class MidpointFinder {
 public:
  using Text = std::span<const Symbol>;
  using Watch = std::function<void(const HalvingProgress&)>;

  /// `watch` is called often, and may throw.
  MidpointFinder(Extender<Symbol>& extender, Watch watch)
      : extender_(extender), watch_(std::move(watch)) {}

  /// `rows` and `columns` are not empty, and differ in their first symbols and in their last. Their
  /// distance is at least `least`. None if it is over `most`. Unless the distance is 1, both halves
  /// are smaller than the whole.
  [[nodiscard]] std::optional<Halves> halve(Text rows, Text columns, std::int64_t least,
                                            std::int64_t most);

 private:
  /// None if the distance is over `most`, or `budget` runs out, which leaves it negative.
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
  std::vector<std::uint64_t> matches_;  // By symbol. All 0 between uses.
};

extern template class MidpointFinder<std::uint8_t>;
extern template class MidpointFinder<char32_t>;

}  // namespace sufx
