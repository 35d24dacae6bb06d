// Inverts a stored BWT to recover the position of every entry: the full suffix array.
#pragma once

#include <cstddef>
#include <stop_token>

#include "ds/memory/mapping.h"
#include "ds/sort/bounds.h"

namespace sufx {

struct Inversion {
  /// The position of each entry, indexed by rank.
  MappedArray<Position> positions;
  Bounds documents;
};

/// Follows the LF mapping from every sample to the next, many walks in lockstep so that their cache
/// misses overlap. O(size). Throws `Error` unless the walks form documents of `text_size` bytes.
[[nodiscard]] Inversion invert(const Slice& entries, std::size_t text_size,
                               const std::stop_token& stop = {});

}  // namespace sufx
