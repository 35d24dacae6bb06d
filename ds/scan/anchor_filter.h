// Rules out most of the windows of a text that another text lacks, by sampling both.
//
// An *anchor* is a substring of about half a window. One text is sampled at one stride and the
// other at a coprime one. A shared window has room for the product of the strides, so by the
// Chinese remainder theorem both texts sample one of its anchors. The idea is that of copMEM
// (Grabowski and Bieniecki, 2019).
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "ds/memory/mapping.h"
#include "ds/scan/seed_hasher.h"
#include "ds/sort/pulse.h"
#include "sufx/range.h"

namespace sufx {

/// A filter is thread-safe. It takes at most 4 bytes for each sample, and for a text of over 4 MiB
/// the samples are up to √(`window` / 2) bytes apart.
class AnchorFilter {
 public:
  /// `window` is not 0. The filter keeps nothing of `text`.
  AnchorFilter(std::string_view text, std::uint32_t window, Pulse& pulse);

  /// Visits ascending, disjoint ranges of offsets in `other`, among which is the start of every
  /// window that the filter's text has too. A whole window follows each of those offsets.
  void for_each_candidate(std::string_view other, const std::function<void(Range)>& visit) const;

 private:
  template <class Visit>
  void for_each_anchor(std::string_view text, std::size_t stride, Visit visit) const;

  std::uint32_t window_;
  std::uint32_t anchor_;
  SeedHasher hasher_;
  std::uint32_t own_stride_;
  std::uint32_t other_stride_;
  MappedArray<std::uint32_t> words_;  // A Bloom filter with both bits of an anchor in one word.
  unsigned shift_;
};

}  // namespace sufx
