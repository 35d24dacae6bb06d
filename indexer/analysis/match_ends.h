// Finds where maximal exact matches end in an FM-index alone, which has no LCP array to climb by.
//
// The state is the interval of every suffix of the query so far that occurs in the text. Those are
// nested, and few are distinct: they are the ancestors of one node in the suffix tree. Each byte
// extends them all, which takes about log n backward-search steps on ordinary text.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/tree/fm_index.h"

namespace sufx {

/// The prefixes at `rows` end with the `length` bytes of the query before `end`.
struct MatchEnd {
  Position end = 0;
  Depth length = 0;
  Interval rows;
};

enum class MatchesWanted : std::uint8_t {
  kAll,
  /// Only the matches that lie within no other in the query.
  kLongest,
};

/// Returns the maximal matches of at least `least` bytes, which must not be 0. Each step is taken
/// off `budget`, with `kAll` also those that locating will take. The result is none if it runs out.
[[nodiscard]] std::optional<std::vector<MatchEnd>> find_match_ends(const FmIndex& fm_index,
                                                                   std::string_view query,
                                                                   Depth least,
                                                                   MatchesWanted wanted,
                                                                   std::int64_t& budget);

}  // namespace sufx
