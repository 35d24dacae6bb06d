// The vocabulary of the packed POLP.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace sufx {

/// An entry's place in the list, from 0. It is also the entry's order tag.
using Rank = std::uint32_t;
/// The name of a subset.
using Symbol = std::uint8_t;
/// What two entries have in common. Between distant entries it is the least LCP on the way.
using Lcp = std::uint32_t;
/// A value that some entries carry.
using Position = std::uint32_t;

inline constexpr unsigned kSymbols = 256;
inline constexpr Lcp kUnboundedLcp = UINT32_MAX;

using SymbolCounts = std::array<Rank, kSymbols>;

enum class Side : std::uint32_t { kLeft, kRight };

/// How an entry relates to the closer of two others: they share `lcp`, and it lies on `side`.
struct Link {
  Lcp lcp = 0;
  Side side = Side::kLeft;
};

/// Where an entry stands in its subset.
struct Membership {
  /// Members that come before it.
  Rank rank = 0;
  /// The side of its predecessor or its successor in the subset, whichever shares more with it,
  /// and *one more* than they share. So the LCP is 0 if it is the only member.
  Link extended;
};

struct Sample {
  Rank rank;
  Position position;

  friend bool operator==(const Sample&, const Sample&) = default;
};

/// Consecutive entries laid flat, without LCPs. Ranks count from the first of them, and ascend.
template <class Letter>
struct BasicSlice {
  /// The subset of each entry, and 0 for a terminator.
  std::vector<Letter> bwt;
  /// The entries that are in no subset.
  std::vector<Rank> terminators;
  std::vector<Sample> samples;

  friend bool operator==(const BasicSlice&, const BasicSlice&) = default;
};
using Slice = BasicSlice<Symbol>;

inline void add_counts(SymbolCounts& sums, const SymbolCounts& counts) {
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) sums[symbol] += counts[symbol];
}

/// The size of each subset. O(entries).
[[nodiscard]] SymbolCounts members_of(const Slice& slice);
/// O(entries of `later`).
void append_slice(Slice& slice, const Slice& later);

}  // namespace sufx
