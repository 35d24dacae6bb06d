// Random regular expressions, each with a naive matcher that shares no code with a parser or RE2.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/edits.h"
#include "tests/support/texts.h"

namespace sufx::test {

struct Expression {
  /// Returns where the matches that begin at an offset of a line end, the preferred ones first.
  using Matcher = std::function<std::vector<std::size_t>(std::string_view, std::size_t)>;

  std::string text;
  Matcher ends;
  /// Makes a string that it is likely to match.
  std::function<std::string(Random&)> sample;
  bool may_be_empty = false;
  /// Whether a repeat may follow `text` without a group round it.
  bool is_atom = false;
};

/// Makes expressions of a few words, so that their branches share beginnings, in many spellings.
class ExpressionMaker {
 public:
  ExpressionMaker(Random& random, Unit unit);

  [[nodiscard]] Expression make(bool ignores_case);
  /// A word, a blank or a mark, of those that the expressions have.
  [[nodiscard]] const std::string& word() { return random_.pick(words_); }

 private:
  [[nodiscard]] Expression leaf(bool folds);
  [[nodiscard]] Expression literal(bool folds);
  [[nodiscard]] Expression bracket(bool folds);
  [[nodiscard]] Expression repeat(const Expression& body);
  [[nodiscard]] Expression one_of(std::string text, std::u32string members, bool folds,
                                  bool is_negated = false) const;
  [[nodiscard]] std::string spelled(char32_t symbol);
  [[nodiscard]] Expression grouped(Expression inner);

  Random& random_;
  Unit unit_;
  std::vector<std::string> words_;
};

}  // namespace sufx::test
