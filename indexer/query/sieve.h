// Scanning the stream without regard to documents, to learn which small ones are worth a look.
#pragma once

#include <vector>

#include "indexer/query/finder.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// Returns ascending parts of `range`, such that any piece of a document with a hit overlaps one.
/// `finder` must find a hit whatever is around it. The frames are searched on all cores.
[[nodiscard]] std::vector<Range> sift(const IndexReader& index, Range range, const Finder& finder);

}  // namespace sufx
