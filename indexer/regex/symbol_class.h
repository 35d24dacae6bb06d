// One symbol or one class of an expression, with its cases.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "indexer/regex/syntax.h"

namespace sufx {

struct SymbolClass {
  /// The leaf that matches it. If it `folds`, the cases are those of a literal search.
  [[nodiscard]] RegexNode node(bool folds, Unit unit) const;

  [[nodiscard]] bool is_only_newline() const {
    return !is_negated && names.empty() && ranges == decltype(ranges){{'\n', '\n'}};
  }

  bool is_negated = false;
  /// The first and the last symbol of each.
  std::vector<std::pair<char32_t, char32_t>> ranges{};
  /// The named classes, such as `\d[:alpha:]`, whose tables are the engine's.
  std::string names{};
};

}  // namespace sufx
