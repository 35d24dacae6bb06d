// The top of the textbook suffix tree, to be drawn.
//
// The tree that an index keeps is that of the reversed text, in bytes. People expect the one whose
// leaves are suffixes and whose edges are whole characters. Only its top is wanted, so this builds
// that from the root down, by dealing the suffixes out on their next character.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"
#include "sufx/outline.h"

namespace sufx {

/// The part at and below `pattern`, or for an empty one the whole, down to `levels` below that.
/// None if there is no such text. Takes O(suffixes) for each level, and their documents in memory.
/// Throws `Error` if those or the nodes are too many.
[[nodiscard]] std::optional<Outline> outline(const IndexReader& index, std::string_view pattern,
                                             std::optional<std::uint64_t> levels);

}  // namespace sufx
