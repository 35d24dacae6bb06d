// Searching with edits.
#pragma once

#include "indexer/query/planner.h"
#include "indexer/query/query.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// The segments propose where an excerpt of a pattern occurs, a scan takes over where that is too
/// often, and the text round each place is confirmed by extensions. The hits of several patterns
/// are gathered in memory first.
void find_near(const IndexReader& index, const Query& query, Wanted wanted, Strategy strategy,
               TextReader& text, const HitVisitor& visit);

}  // namespace sufx
