// Reloads a stored segment as a live tree.
#pragma once

#include <span>

#include "indexer/read/joined_text.h"
#include "indexer/read/parts.h"
#include "indexer/store/index_reader.h"
#include "indexer/tree/packed_tree.h"

namespace sufx {

/// Memory that loading takes at its peak, per byte of ordinary text.
inline constexpr std::uint64_t kLoadBytesPerByte = 13;

/// Returns the tree that `segment` was written from, ready to grow. Its documents are the extents
/// in the segment. O(size). Throws `Error` unless the FM-index, text and catalogue agree, and
/// `std::bad_alloc`, before starting, if the machine lacks the memory.
[[nodiscard]] PackedTree load_tree(const IndexReader& index, const Segment& segment,
                                   unsigned threads = 1);

/// Returns the tree whose documents are `parts`, which must not be empty. It is loaded if a segment
/// has exactly these parts, and otherwise the text is sorted. With `folds_bases`, the tree has the
/// text as `fold_bases` spells it.
[[nodiscard]] PackedTree tree_of(const IndexReader& index, std::span<const Part> parts,
                                 bool folds_bases = false);

/// Returns the suffix array of that tree, given its `text`. A stored BWT is inverted, and is yet to
/// be checked against the text.
[[nodiscard]] SuffixArray suffix_array_of(const IndexReader& index, std::span<const Part> parts,
                                          const JoinedText& text);

}  // namespace sufx
