// Naming the LMS substrings of a text by hashing them.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "ds/sort/bounds.h"
#include "ds/sort/lms.h"

namespace sufx {

/// Real text has few distinct LMS substrings. So one pass in the order of the text looks each up in
/// a hash table, and only the distinct ones are sorted. That replaces a whole round of inducing.
///
/// This writes the reduced text to `reduced`, and returns the number of names. It gives up once the
/// distinct substrings have more than `most_words` words of eight bytes, or the table has been
/// probed too often. O(size + `most_words` × log `most_words`).
[[nodiscard]] std::optional<Rank> name_by_hashing(std::span<const Symbol> text,
                                                  const Bounds& documents, const LmsEnds& lms,
                                                  std::size_t most_words,
                                                  std::span<Position> reduced, Pulse& pulse);

}  // namespace sufx
