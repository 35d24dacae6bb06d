// The sizes of an index's parts, and the figures of its trees.
#pragma once

#include "indexer/store/index_reader.h"
#include "sufx/stats.h"
#include "sufx/tree_types.h"

namespace sufx {

/// Reads nothing. O(segments).
[[nodiscard]] IndexStats stats_of(const IndexReader& index);

/// Each segment is a separate tree, so the counts are sums and the longest repeat is a maximum. The
/// figures include hidden text and a writer's live trees. Reads one block per segment.
[[nodiscard]] TreeFigures tree_figures(const IndexReader& index);

}  // namespace sufx
