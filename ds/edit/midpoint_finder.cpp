#include "ds/edit/midpoint_finder.h"

#include <algorithm>
#include <cstdlib>

#include "ds/edit/bit_column.h"
#include "ds/edit/wave.h"

namespace sufx {
namespace {

/// One extension takes about as long as this many cells of the table.
constexpr double kCellsPerExtension = 96;
/// Waves may always use this many extensions, however small the table.
constexpr double kFreeExtensions = 1024;

/// Returns a point where two waves from opposite corners overlap, if there is one.
std::optional<Halves> meeting(const Wave& forward, const Wave& backward, std::int64_t rows,
                              std::int64_t length_difference) {
  const std::int64_t high = std::min(forward.band().high, length_difference - backward.band().low);
  for (std::int64_t diagonal =
           std::max(forward.band().low, length_difference - backward.band().high);
       diagonal <= high; ++diagonal) {
    if (const std::int64_t row = forward.reach(diagonal);
        row + backward.reach(length_difference - diagonal) >= rows) {
      return Halves{row, row + diagonal, forward.edits(), backward.edits()};
    }
  }
  return std::nullopt;
}

}  // namespace

template <class Symbol>
std::optional<Halves> MidpointFinder<Symbol>::halve(Text rows, Text columns, std::int64_t least,
                                                    std::int64_t most) {
  const std::int64_t length_difference = std::abs(std::ssize(columns) - std::ssize(rows));
  least_ = std::max(least, length_difference);
  most = std::min(most, std::max(std::ssize(rows), std::ssize(columns)));
  const auto cells = static_cast<double>(rows.size()) * static_cast<double>(columns.size());
  double budget = kFreeExtensions + cells / kCellsPerExtension;
  // The closer the bound is to the length difference, the narrower the waves, so try those first.
  while (least_ <= most) {
    const auto extensions =
        static_cast<double>(least_) * static_cast<double>(least_ - length_difference) / 2;
    if (extensions > budget || budget < 0) {
      const Halves halves = by_table(rows, columns);
      if (halves.edits_before + halves.edits_after > most) break;
      return halves;
    }
    const std::int64_t slack = 4 * (least_ - length_difference) + 8;
    const std::int64_t bound =
        slack >= length_difference ? most : std::min(most, length_difference + slack);
    if (const std::optional<Halves> halves = by_waves(rows, columns, bound, budget)) return halves;
    if (budget >= 0) least_ = bound + 1;
  }
  return std::nullopt;
}

template <class Symbol>
std::optional<Halves> MidpointFinder<Symbol>::by_waves(Text rows, Text columns, std::int64_t most,
                                                       double& budget) {
  const std::int64_t length_difference = std::ssize(columns) - std::ssize(rows);
  const auto down = extender_.template over<Direction::kForward>(rows, columns);
  const auto up = extender_.template over<Direction::kBackward>(rows, columns);
  Wave forward(std::ssize(rows), std::ssize(columns), 0, down);
  Wave backward(std::ssize(rows), std::ssize(columns), 0, up);
  for (std::int64_t edits = 1; edits <= most && budget >= 0; ++edits) {
    Wave& wave = edits % 2 == 1 ? forward : backward;
    // Outside this band, the remaining edits could not reach the far corner.
    const std::int64_t left = most - (wave.edits() + 1);
    const Wave::Band band{length_difference - left, length_difference + left};
    edits % 2 == 1 ? wave.advance(band, down) : wave.advance(band, up);
    budget -= static_cast<double>(wave.band().high - wave.band().low + 1);
    if (edits % 32 == 0) watch_({static_cast<std::uint64_t>(least_)});
    if (edits < least_) continue;
    if (const auto halves = meeting(forward, backward, std::ssize(rows), length_difference))
      return halves;
    least_ = edits + 1;
  }
  return std::nullopt;
}

template <class Symbol>
Halves MidpointFinder<Symbol>::by_table(Text rows, Text columns) {
  // Halve the longer text.
  const bool is_turned = rows.size() < columns.size();
  if (is_turned) std::swap(rows, columns);
  const std::size_t symbols = std::max(std::ranges::max(rows), std::ranges::max(columns));
  matches_.resize(std::max(matches_.size(), symbols + 1));
  const std::int64_t row = std::ssize(rows) / 2;
  const std::int64_t width = std::ssize(columns);
  const auto before = last_row(rows.begin(), row, columns.begin(), width, 0);
  const auto after = last_row(rows.rbegin(), std::ssize(rows) - row, columns.rbegin(), width, 0.5);
  Halves best{row, 0, before.front(), after.back()};
  for (std::size_t column = 1; column < before.size(); ++column) {
    const std::int64_t rest = after[columns.size() - column];
    if (before[column] + rest < best.edits_before + best.edits_after) {
      best = {row, static_cast<std::int64_t>(column), before[column], rest};
    }
  }
  if (is_turned) std::swap(best.row, best.column);
  return best;
}

template <class Symbol>
template <class Iterator>
std::vector<std::int64_t> MidpointFinder<Symbol>::last_row(Iterator row, std::int64_t rows,
                                                           Iterator column, std::int64_t columns,
                                                           double share_before) {
  std::vector<BitColumn::Slope> slopes(static_cast<std::size_t>(columns), {1, 0});
  std::uint64_t* const matches = matches_.data();
  for (std::int64_t done = 0; done < rows; done += BitColumn::kRows) {
    watch_({static_cast<std::uint64_t>(least_),
            share_before + static_cast<double>(done) / static_cast<double>(2 * rows)});
    const auto strip = static_cast<unsigned>(std::min<std::int64_t>(BitColumn::kRows, rows - done));
    for (unsigned bit = 0; bit < strip; ++bit) matches[row[done + bit]] |= std::uint64_t{1} << bit;
    BitColumn bits;
    Iterator symbol = column;
    for (BitColumn::Slope& slope : slopes)
      slope = bits.advance(matches[*symbol++], slope, strip - 1);
    for (unsigned bit = 0; bit < strip; ++bit) matches[row[done + bit]] = 0;
  }
  std::vector<std::int64_t> distances{rows};
  distances.reserve(slopes.size() + 1);
  for (const BitColumn::Slope slope : slopes) distances.push_back(distances.back() + slope.value());
  return distances;
}

template class MidpointFinder<std::uint8_t>;
template class MidpointFinder<char32_t>;

}  // namespace sufx
