// Writing a syntax tree out for RE2.
#pragma once

#include <span>
#include <string>

#include "indexer/regex/syntax.h"

namespace sufx {

/// Returns an RE2 expression for the choice of `branches`, which prefers the matches that they do.
///
/// Some versions of RE2 lose matches when they factor a choice (its bugs 467 and 477). RE2 does not
/// look into a capture for that, so each branch is written as one. Common beginnings are factored
/// here instead, which turns a list of words into a trie.
[[nodiscard]] std::string write_pattern(const RegexTree& tree,
                                        std::span<const RegexNode::Id> branches);

}  // namespace sufx
