// Where an index's bytes go, and what its trees know.
#pragma once

#include <cstdint>

#include "indexer/store/index_reader.h"
#include "sufx/stats.h"
#include "sufx/tree_types.h"

namespace sufx {

/// Reads nothing. O(segments).
[[nodiscard]] IndexStats stats_of(const IndexReader& index);

/// Each segment is a tree of its own, so these are sums, and the longest repeat within any one.
/// They include hidden text, and a writer's trees. Reads one block a segment.
[[nodiscard]] TreeFigures tree_figures(const IndexReader& index);

}  // namespace sufx
