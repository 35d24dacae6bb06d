// Matching queries by one pass over the text, with an index of the queries alone.
#pragma once

#include <span>
#include <vector>

#include "indexer/analysis/match_batch.h"
#include "indexer/analysis/reference.h"

namespace sufx {

/// Adds all matches within each range's pieces of live documents, on all cores. Returns the ranges
/// that it has given up, because they and the queries are so repetitive that a tree would be
/// quicker. Some of their matches may have been added.
[[nodiscard]] std::vector<Range> match_by_scan(const MatchBatch& batch,
                                               std::span<const Range> ranges);

/// Adds the bytes that the matches within `texts` cover, in time independent of their number.
void cover_by_scan(const MatchBatch& batch, std::span<const TreeText* const> texts);

}  // namespace sufx
