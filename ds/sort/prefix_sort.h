// Offline suffix sorting by induction (Nong, Zhang and Chan, "Two Efficient Algorithms for Linear
// Time Suffix Array Construction"). Ours is the mirror image of theirs, since the rows of our BWT
// are prefixes, read backwards.
//
// A prefix is of *type S* if it sorts before the prefix that is one letter shorter, and otherwise
// of *type L*. It is *LMS* if it is of type S and the next longer one is of type L. Its *LMS
// substring* reaches back to the last letter of the previous LMS prefix, or to the start of the
// document.
// 1. Each LMS substring gets its rank as a *name*. The names make a *reduced text*.
// 2. The prefixes of that text, which is at most half as long, are sorted in the same way.
// 3. That orders the LMS prefixes. One scan upwards induces type L, and one downwards type S.
#pragma once

#include <optional>
#include <string_view>

#include "ds/memory/mapping.h"
#include "ds/sort/bounds.h"
#include "ds/sort/pulse.h"

namespace sufx {

/// All the prefixes of some documents, in the order of the online tree's leaves.
struct SuffixArray {
  /// The BWT, with its terminators and samples.
  Slice rows;
  /// The position at which each row's prefix ends.
  MappedArray<Position> ends;
};

/// Sorts the prefixes of `documents`, none of which is empty, and which make up `text`. There must
/// be fewer than 2^32 rows. O(size) in the worst case, with about 5.5 bytes per byte of text.
///
/// `most_words` bounds the dictionary of `name_by_hashing`; tests set it to choose the method.
[[nodiscard]] SuffixArray sort_prefixes(std::string_view text, const Bounds& documents,
                                        Pulse& pulse,
                                        std::optional<std::size_t> most_words = std::nullopt);

}  // namespace sufx
