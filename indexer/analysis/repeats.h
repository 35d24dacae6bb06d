// What an index's documents say more than once.
#pragma once

#include <functional>

#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// Visits the repeats, longest first and then by where they first occur. A maximal repeat has two
/// copies that differ in the symbol before them, and two that differ in the one after; each edge of
/// a document differs from everything. What is visited lives until the call returns.
///
/// It takes one tree over all live documents, and O(n) steps beyond that and the results. Throws
/// `Error`, before starting, if options are out of range or the machine lacks the memory.
void find_repeats(const IndexReader& index, const RepeatOptions& options,
                  const std::function<void(const Repeat&)>& visit);

}  // namespace sufx
