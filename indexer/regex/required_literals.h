// Working out which literals every match of an expression has, so that an index can find it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "indexer/regex/syntax.h"

namespace sufx {

/// Estimates how often a literal occurs. It guides the choice of literals, and changes no answer.
using Frequency = std::function<double(const std::string&)>;

/// Returns literals of three bytes or more, of which every match has at least one. Empty if there
/// are no such literals. If the tree `folds`, they are folded, and must be searched for in any
/// case.
[[nodiscard]] std::vector<std::string> required_literals(const RegexTree& tree,
                                                         const Frequency& frequency);

}  // namespace sufx
