// The vocabulary of the packed POLP.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace sufx {

/// An entry's row in the BWT, from 0. It is also the entry's order tag.
using Rank = std::uint32_t;
/// A BWT symbol, which names a subset.
using Symbol = std::uint8_t;
/// A longest common prefix length. For distant entries it is the minimum of the LCPs between them.
using Lcp = std::uint32_t;
/// A text position, which sampled entries store as their suffix-array sample.
using Position = std::uint32_t;

inline constexpr unsigned kSymbols = 256;
inline constexpr Lcp kUnboundedLcp = UINT32_MAX;

using SymbolCounts = std::array<Rank, kSymbols>;

/// An entry has a suffix-array sample if its position is a multiple of this or ends its document.
inline constexpr Position kSampleRate = 32;

enum class Side : std::uint32_t { kLeft, kRight };

/// An entry's LCP with the more similar of two other entries, and the side on which that one lies.
struct Link {
  Lcp lcp = 0;
  Side side = Side::kLeft;
};

/// Where an entry stands in its subset.
struct Membership {
  /// The number of members before the entry.
  Rank rank = 0;
  /// The side of the entry's predecessor or successor in the subset, whichever has the larger LCP
  /// with it, and that LCP *plus one*. The LCP is 0 if the entry is the only member.
  Link extended;
};

struct Sample {
  Rank rank;
  Position position;

  friend bool operator==(const Sample&, const Sample&) = default;
};

/// Consecutive entries as flat arrays, without LCPs. Ranks are relative to the first, and ascend.
template <class Letter>
struct BasicSlice {
  /// The BWT symbol of each entry, with 0 for a terminator.
  std::vector<Letter> bwt;
  /// The ranks of the terminators.
  std::vector<Rank> terminators;
  std::vector<Sample> samples;

  friend bool operator==(const BasicSlice&, const BasicSlice&) = default;
};
using Slice = BasicSlice<Symbol>;

[[nodiscard]] SymbolCounts count_symbols(std::span<const Symbol> symbols);

inline void add_counts(SymbolCounts& sums, const SymbolCounts& counts) {
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) sums[symbol] += counts[symbol];
}

/// Counts each symbol in the slice's BWT, excluding terminators. O(entries).
[[nodiscard]] SymbolCounts members_of(const Slice& slice);
/// Returns the entries at [`begin`, `end`). O(those entries + log entries).
[[nodiscard]] Slice part_of(const Slice& slice, Rank begin, Rank end);
/// O(entries of `later`).
void append_slice(Slice& slice, const Slice& later);

}  // namespace sufx
