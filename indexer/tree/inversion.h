// Recovering the position of every entry from a stored list.
#pragma once

#include <cstddef>
#include <stop_token>
#include <vector>

#include "ds/memory/mapping.h"
#include "ds/packed/types.h"

namespace sufx {

struct Inversion {
  /// By rank.
  MappedArray<Position> positions;
  /// The position at which each document starts.
  std::vector<Position> starts;
  /// The entry that is the whole of the last document.
  Rank last_entry = 0;
};

/// Walks from every sample to the next, many walks in step so that their cache misses overlap.
/// O(size). Throws `Error` unless the walks join up into documents of `text_size` bytes.
[[nodiscard]] Inversion invert(const Slice& entries, std::size_t text_size,
                               const std::stop_token& stop = {});

}  // namespace sufx
