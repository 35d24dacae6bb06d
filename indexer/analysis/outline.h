// The top of the textbook suffix tree, for drawing.
//
// An index keeps the tree of the reversed text, over bytes. People expect the tree whose leaves are
// suffixes and whose edges are whole characters. Only its top is needed, so it is built from the
// root down, by radix-sorting the suffixes on their next character.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "indexer/store/index_reader.h"
#include "sufx/outline.h"

namespace sufx {

/// Returns `levels` levels of the subtree at `pattern`, or of the whole tree if `pattern` is empty,
/// or none if the pattern does not occur. Takes O(suffixes) per level, and holds their documents in
/// memory. Throws `Error` if the documents or the nodes are too many.
[[nodiscard]] std::optional<Outline> outline(const IndexReader& index, std::string_view pattern,
                                             std::optional<std::uint64_t> levels);

}  // namespace sufx
