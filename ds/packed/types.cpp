#include "ds/packed/types.h"

#include <algorithm>

namespace sufx {

SymbolCounts count_symbols(std::span<const Symbol> symbols) {
  // Each symbol has four counters, so that a run of one symbol is not a chain of dependent stores.
  std::array<SymbolCounts, 4> parts{};
  for (; symbols.size() >= parts.size(); symbols = symbols.subspan(parts.size())) {
#pragma GCC unroll 4
    for (std::size_t part = 0; part < parts.size(); ++part) ++parts[part][symbols[part]];
  }
  for (const Symbol symbol : symbols) ++parts[0][symbol];
  SymbolCounts counts{};
  for (const SymbolCounts& part : parts) add_counts(counts, part);
  return counts;
}

SymbolCounts members_of(const Slice& slice) {
  SymbolCounts counts = count_symbols(slice.bwt);
  counts[0] -= static_cast<Rank>(slice.terminators.size());
  return counts;
}

Slice part_of(const Slice& slice, Rank begin, Rank end) {
  Slice part{{slice.bwt.begin() + begin, slice.bwt.begin() + end},
             {std::ranges::lower_bound(slice.terminators, begin),
              std::ranges::lower_bound(slice.terminators, end)},
             {std::ranges::lower_bound(slice.samples, begin, {}, &Sample::rank),
              std::ranges::lower_bound(slice.samples, end, {}, &Sample::rank)}};
  for (Rank& terminator : part.terminators) terminator -= begin;
  for (Sample& sample : part.samples) sample.rank -= begin;
  return part;
}

void append_slice(Slice& slice, const Slice& later) {
  const auto first = static_cast<Rank>(slice.bwt.size());
  slice.bwt.insert(slice.bwt.end(), later.bwt.begin(), later.bwt.end());
  for (const Rank terminator : later.terminators) slice.terminators.push_back(first + terminator);
  for (const auto [rank, position] : later.samples)
    slice.samples.push_back({first + rank, position});
}

}  // namespace sufx
