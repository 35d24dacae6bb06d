// Finds the passages that occur more than once in an index's documents.
#pragma once

#include <functional>

#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// Returns the next repeat, or none at the end. A repeat's views live as long as the stream.
using RepeatStream = std::function<std::optional<Repeat>()>;

/// Finds the repeats, ordered by descending length and then first occurrence, and skips the first
/// `skipped`. A maximal repeat has two copies that differ in the symbol before them, and two that
/// differ in the one after; each edge of a document differs from everything.
///
/// The search needs one tree over all live documents, and O(n) steps beyond that and the results.
/// It throws `Error` beforehand if options are out of range or the machine lacks the memory.
/// `index` must outlive the stream.
[[nodiscard]] RepeatStream find_repeats(const IndexReader& index, const RepeatOptions& options,
                                        std::uint64_t skipped = 0);

}  // namespace sufx
