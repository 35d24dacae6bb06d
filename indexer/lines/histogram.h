// Counting a query's lines by their times.
#pragma once

#include <cstdint>
#include <vector>

#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// Carries out `Index::histogram`.
[[nodiscard]] std::vector<TimeBin> histogram(const IndexReader& index, const Query& query,
                                             std::uint64_t most_bins);

}  // namespace sufx
