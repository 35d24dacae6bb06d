// The runs of a text, by longest common extensions.
//
// Under one of the two orders of the symbols, each period of a run that is a Lyndon word reaches
// from some suffix to the next smaller one. So those n pairs of suffixes are all that need to be
// extended.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

namespace sufx {

/// A stretch with at least two of its shortest period, which goes on at neither end.
struct Run {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::uint32_t period = 0;

  friend auto operator<=>(const Run&, const Run&) = default;
};

/// Visits each run once, in no useful order. `Symbol` is `char` or `char32_t`, and there are fewer
/// than 2^32. O(n) extensions, and at worst four bytes for each symbol.
template <class Symbol>
void for_each_run(std::span<const Symbol> text, const std::function<void(const Run&)>& visit);

}  // namespace sufx
