// From the file back to a live tree.
#pragma once

#include <span>

#include "indexer/read/parts.h"
#include "indexer/store/index_reader.h"
#include "indexer/tree/packed_tree.h"

namespace sufx {

/// Memory that loading takes at its peak, per byte of ordinary text.
inline constexpr std::uint64_t kLoadBytesPerByte = 13;

/// Returns the tree that `segment` was written from, ready to grow. Its documents are the extents
/// in the segment. O(size). Throws `Error` unless list, text and catalogue agree, and
/// `std::bad_alloc`, before starting, if the machine lacks the memory.
[[nodiscard]] PackedTree load_tree(const IndexReader& index, const Segment& segment,
                                   unsigned threads = 1);

/// The tree whose documents are `parts`, of which there is at least one. It is loaded if a segment
/// has just those, and otherwise built from their text, which takes several times as long.
[[nodiscard]] PackedTree tree_of(const IndexReader& index, std::span<const Part> parts);

/// All of that tree's list. From a segment it is only read, and `invert` checks it.
[[nodiscard]] Slice bwt_of(const IndexReader& index, std::span<const Part> parts);

}  // namespace sufx
