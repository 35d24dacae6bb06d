// Finds the runs (maximal repetitions) of a text by longest common extensions.
//
// Under one of the two orders of the alphabet, each Lyndon root of a run extends from some suffix
// to the next smaller suffix. So only those n pairs of suffixes need to be extended.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

namespace sufx {

/// A substring at least twice as long as its shortest period, which extends in neither direction.
struct Run {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::uint32_t period = 0;

  friend auto operator<=>(const Run&, const Run&) = default;
};

/// Visits each run once, in unspecified order. `Symbol` is `char` or `char32_t`, and the text has
/// fewer than 2^32 symbols. Takes O(n) extensions, and at worst four bytes per symbol.
template <class Symbol>
void for_each_run(std::span<const Symbol> text, const std::function<void(const Run&)>& visit);

}  // namespace sufx
