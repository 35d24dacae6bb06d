// Binary search among elements that take several dependent loads to compare. `Keys` is as for
// `YFastTries`.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "ds/memory/prefetch.h"
#include "ds/simd/choose.h"

namespace sufx {

/// Counts the ascending `values` that are at most `pivot`. It prefetches for three comparisons at a
/// time, and adds their number to `steps`.
template <class Keys>
[[nodiscard]] std::uint32_t count_at_most(const Keys& keys,
                                          std::span<const typename Keys::Element> values,
                                          const typename Keys::Pivot& pivot, std::uint64_t& steps) {
  std::uint32_t low = 0;
  auto size = static_cast<std::uint32_t>(values.size());
  for (unsigned round = 0; size > 0; ++round, ++steps) {
    for (unsigned eighth = 1; round % 3 == 0 && eighth < 8; ++eighth)
      keys.prefetch_order(values[low + size * eighth / 8]);
    const bool goes_right = keys.is_at_most(values[low + size / 2], pivot);
    low += choose(goes_right, size / 2 + 1, 0);
    size = (size - (goes_right ? 1 : 0)) / 2;
  }
  return low;
}

/// The state of one such search among many.
template <class Keys>
struct LockstepSearch {
  void begin(std::span<const typename Keys::Element> all) {
    values = all.data();
    low = 0;
    size = static_cast<std::uint32_t>(all.size());
    prefetch(values, all.size_bytes());
  }
  [[nodiscard]] typename Keys::Element middle() const { return values[low + size / 2]; }
  /// The result, once the search has run.
  [[nodiscard]] std::uint32_t count() const { return low; }

  typename Keys::Pivot pivot;
  const typename Keys::Element* values;
  std::uint32_t low;
  std::uint32_t size;
};

/// Runs up to 64 searches, one load of each in turn, so that their cache misses overlap.
template <class Keys, class Search>
void search_in_lockstep(const Keys& keys, std::span<Search> searches) {
  std::array<Search*, 64> going;
  std::size_t count = 0;
  for (Search& search : searches) {
    going[count] = &search;
    count += search.size > 0 ? 1 : 0;
  }
  while (count > 0) {
    const std::span round(going.data(), std::exchange(count, 0));
    for (const Search* const search : round) keys.prefetch_handle(search->middle());
    for (const Search* const search : round) keys.prefetch_order(search->middle());
    for (Search* const search : round) {
      const bool goes_right = keys.is_at_most(search->middle(), search->pivot);
      search->low += choose(goes_right, search->size / 2 + 1, 0);
      search->size = (search->size - (goes_right ? 1 : 0)) / 2;
      going[count] = search;
      count += search->size > 0 ? 1 : 0;
    }
  }
}

}  // namespace sufx
