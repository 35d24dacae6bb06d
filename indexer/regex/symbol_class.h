// One symbol or one character class of an expression.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "indexer/regex/syntax.h"

namespace sufx {

/// Returns one symbol in RE2's syntax, which also holds inside brackets.
[[nodiscard]] std::string escaped_symbol(char32_t symbol);

struct SymbolClass {
  /// Returns the leaf that matches the class. With `folds`, case is ignored as in a literal search.
  [[nodiscard]] RegexNode node(bool folds, Unit unit) const;

  [[nodiscard]] bool is_only_newline() const {
    return !is_negated && names.empty() && ranges == decltype(ranges){{'\n', '\n'}};
  }

  bool is_negated = false;
  /// The first and the last symbol of each range.
  std::vector<std::pair<char32_t, char32_t>> ranges{};
  /// The named classes, such as `\d[:alpha:]`, which RE2 expands.
  std::string names{};
};

}  // namespace sufx
