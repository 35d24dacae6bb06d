#include "ds/packed/types.h"

#include <algorithm>
#include <functional>

namespace sufx {

SymbolCounts Slice::members() const {
  // Four counters a symbol, so that a run of one symbol is not one chain of dependent stores.
  std::array<SymbolCounts, 4> parts{};
  for (std::size_t rank = 0; rank < symbols.size(); ++rank) {
    ++parts[rank % parts.size()][symbols[rank]];
  }
  SymbolCounts counts{};
  for (const SymbolCounts& part : parts) {
    std::ranges::transform(counts, part, counts.begin(), std::plus());
  }
  counts[0] -= static_cast<Rank>(blanks.size());
  return counts;
}

void Slice::append(const Slice& later) {
  const auto first = static_cast<Rank>(symbols.size());
  symbols.insert(symbols.end(), later.symbols.begin(), later.symbols.end());
  for (const Rank blank : later.blanks) blanks.push_back(first + blank);
  for (const auto [rank, position] : later.samples) samples.push_back({first + rank, position});
}

}  // namespace sufx
