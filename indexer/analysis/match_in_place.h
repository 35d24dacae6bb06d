// Matching short queries against the FM-indexes in the file.
#pragma once

#include <vector>

#include "indexer/analysis/match_batch.h"

namespace sufx {

/// Adds the matches within each segment's pieces of live documents, on all cores. Returns the
/// segments that it has given up, in order, because scanning their text would be quicker.
[[nodiscard]] std::vector<Segment> match_in_place(const MatchBatch& batch);

}  // namespace sufx
