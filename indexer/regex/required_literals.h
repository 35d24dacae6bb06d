// Extracts literals that every match of an expression contains, so that an index can find matches.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "indexer/regex/syntax.h"

namespace sufx {

/// Estimates how often a literal occurs. It guides the choice of literals, and changes no answer.
using Frequency = std::function<double(const std::string&)>;

/// Returns literals of three bytes or more, such that every match contains at least one, or an
/// empty list if there are none. If `tree.folds`, the literals are case-folded, and the search for
/// them must ignore case.
[[nodiscard]] std::vector<std::string> required_literals(const RegexTree& tree,
                                                         const Frequency& frequency);

}  // namespace sufx
