// Writing a syntax tree out for RE2.
#pragma once

#include <span>
#include <string>

#include "indexer/regex/syntax.h"

namespace sufx {

/// Returns an RE2 expression for the alternation of `branches`, with the same match preferences.
///
/// Some versions of RE2 lose matches when they factor an alternation. RE2 does not factor across
/// captures, so each branch is written as a capture. Common prefixes are factored here instead,
/// which turns a list of words into a trie.
[[nodiscard]] std::string write_pattern(const RegexTree& tree,
                                        std::span<const RegexNode::Id> branches);

}  // namespace sufx
