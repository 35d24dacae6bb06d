// Streams a query through one tree, to compute its matching statistics.
//
// The state is the longest suffix of the query so far that occurs in the text, and its leaves. Each
// byte follows a Weiner link, after climbing to the nearest ancestor that has one. That takes O(1)
// amortized steps per byte.
#pragma once

#include <functional>
#include <string_view>

#include "indexer/tree/packed_tree.h"

namespace sufx {

/// Calls `found(end, length, leaf)` for each maximal exact match of at least `least` bytes. The
/// match ends at `end` in the query, and where the prefix at `leaf` ends in the text. Each takes
/// O(log n) steps at worst. `least` must not be 0.
void for_each_maximal_match(
    const PackedTree& tree, std::string_view query, Depth least,
    const std::function<void(Position end, Depth length, Rank leaf)>& found);

}  // namespace sufx
