// Counting the occurrences of literals, overlapping ones too, where possible without locating them.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/query/plan.h"
#include "indexer/store/stored_segment.h"
#include "sufx/query.h"

namespace sufx {

/// The segments of one reader, which stay open from one count to the next. Their directories come
/// to about a twentieth of the text, so those of a large index are not kept.
using OpenSegments = std::vector<std::unique_ptr<const StoredSegment>>;

/// Reads at most two pages a segment for each byte of `pattern`, however often it occurs, unless
/// the segment has hidden text. Throws `Error` for an empty pattern.
[[nodiscard]] std::uint64_t count(const IndexReader& index, std::string_view pattern,
                                  Strategy strategy = Strategy::kCheapest,
                                  OpenSegments* kept = nullptr);

/// Counts each pattern. For many patterns it reads each page once, on all cores.
[[nodiscard]] std::vector<std::uint64_t> count_each(const IndexReader& index,
                                                    std::span<const std::string> patterns,
                                                    OpenSegments* kept = nullptr);

/// Counts the hits of each literal. Those of a query with more than patterns are found one by one.
[[nodiscard]] std::vector<std::uint64_t> count_hits(const IndexReader& index, const Query& query,
                                                    OpenSegments* kept = nullptr);

}  // namespace sufx
