// From a segment of the file back to a live tree.
#pragma once

#include <cstdint>

#include "indexer/format/index.h"
#include "indexer/tree/suffix_tree.h"

namespace sufx {

/// Memory that loading takes at its peak, per byte of ordinary text.
inline constexpr std::uint64_t kLoadBytesPerByte = 13;

/// Returns the tree that `segment` was written from, ready to grow. Its documents are the extents
/// in the segment. O(size). Throws `Error` unless list, text and catalogue agree, and
/// `std::bad_alloc`, before starting, if the machine lacks the memory.
[[nodiscard]] SuffixTree load_tree(const Index& index, const Segment& segment,
                                   unsigned threads = 1);

}  // namespace sufx
