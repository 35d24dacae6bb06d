// A page of a segment: up to 4,096 rows of its BWT, with their suffix-array samples.
#pragma once

#include <bit>
#include <optional>

#include "ds/packed/types.h"
#include "ds/succinct/wavelet_matrix.h"

namespace sufx {

/// Indices count from the page's first row. A page is for one thread. Making or asking one throws
/// the `Error` for a damaged index if its bytes are malformed.
class Page {
 public:
  static constexpr Rank kEntries = 4096;

  using SymbolAndRank = WaveletMatrix::SymbolAndRank;

  Page() = default;
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;
  virtual ~Page() = default;

  [[nodiscard]] virtual std::optional<Position> sample(Rank index) const = 0;
  /// Returns the symbol of a row, which for a terminator is 0.
  [[nodiscard]] virtual Symbol symbol(Rank index) const = 0;
  /// Returns the symbol of a row that is no terminator, and its occurrences before that row.
  [[nodiscard]] virtual SymbolAndRank at(Rank index) const = 0;
  /// Counts the occurrences of `symbol` before `end`.
  [[nodiscard]] virtual Rank rank(Rank end, Symbol symbol) const = 0;
  [[nodiscard]] virtual Slice decode() const = 0;
};

/// Returns the bits of a position divided by `kSampleRate`, in a segment of `text_size` bytes.
[[nodiscard]] inline unsigned sample_width(Position text_size) {
  return static_cast<unsigned>(std::bit_width((text_size - 1) / kSampleRate));
}

}  // namespace sufx
