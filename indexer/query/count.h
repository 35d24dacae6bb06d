// Counting the occurrences of literals, overlapping ones too, where possible without locating them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/query/plan.h"
#include "sufx/query.h"

namespace sufx {

/// Reads at most two pages a segment for each byte of `pattern`, however often it occurs, unless
/// the segment has hidden text. Throws `Error` for an empty pattern.
[[nodiscard]] std::uint64_t count(const IndexReader& index, std::string_view pattern,
                                  Strategy strategy = Strategy::kCheapest);

/// Counts each pattern. For many patterns it reads each page once, on all cores.
[[nodiscard]] std::vector<std::uint64_t> count_each(const IndexReader& index,
                                                    std::span<const std::string> patterns);

/// Counts the hits of each literal. Those of a query with more than patterns are found one by one.
[[nodiscard]] std::vector<std::uint64_t> count_hits(const IndexReader& index, const Query& query);

}  // namespace sufx
