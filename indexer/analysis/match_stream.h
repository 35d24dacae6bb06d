// Streaming a query through one tree.
//
// The state is the longest end of the query so far that occurs in the text, and its leaves. The
// next byte takes a Weiner link, after going to the parent as often as there is none. That is O(1)
// steps for each byte, amortized.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "indexer/tree/packed_tree.h"

namespace sufx {

/// Calls `found(end, length)` for the longest end of each prefix of `query` that occurs in the
/// tree, if that has at least `least` bytes and the next prefix's is not one longer.
void for_each_longest_match(const PackedTree& tree, std::string_view query, Depth least,
                            const std::function<void(Position end, Depth length)>& found);

/// Calls `found(end, length, leaf)` for each match of at least `least` bytes that goes on at
/// neither end. It ends at `end` of the query, and with the prefix at `leaf` of the text. Each
/// takes O(log n) steps at worst. `least` is not 0.
void for_each_maximal_match(
    const PackedTree& tree, std::string_view query, Depth least,
    const std::function<void(Position end, Depth length, Rank leaf)>& found);

}  // namespace sufx
