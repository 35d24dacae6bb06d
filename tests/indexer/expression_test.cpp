// Expressions in ripgrep's syntax. tests/ripgrep compares their answers with ripgrep's own.
#include "indexer/regex/expression.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "indexer/text/characters.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

std::string random_rust_expression(Random& random) {
  const std::vector<std::string> atoms = {"a",    "b",   "é",      ".",          "[ab]",
                                          "[^a]", "\\s", "(?i:É)", "(?-u:\\xC3)"};
  const std::vector<std::string> edges = {"^", "$", "\\b", "(?-u:\\b)", "\\A", "\\z"};
  const std::vector<std::string> repeats = {"", "", "", "*", "+", "?", "*?", "{2}", "{1,2}?"};
  std::string expression;
  for (int step = 0; step < 4; ++step) {
    expression += random.one_in(4) ? random.pick(edges) : random.pick(atoms) + random.pick(repeats);
    if (random.one_in(3))
      expression.insert(0, "(").append("|").append(random.pick(atoms)).append(")");
    if (expression.ends_with(')') && random.one_in(3)) expression += '?';
  }
  return expression;
}

TEST(ExpressionTest, TheEnginesAgreeWithThePikeMachine) {
  Random random(1);
  const std::vector<std::string> pieces = {"a", "b", " ", "\n", "é", "É", "\xff"};
  for (int round = 0; round < 400; ++round) {
    const std::string pattern = random_rust_expression(random);
    const RustRegex regex = RustRegex::parse(pattern, {.spans_lines = true});
    const Expression expression(regex, regex.groups);
    const PikeMachine machine(regex);
    for (int sample = 0; sample < 20; ++sample) {
      std::string text;
      while (!random.one_in(6)) text += pieces[random.below(sample % 2 == 0 ? 4U : 7U)];
      const std::size_t from = start_of_character(text, random.below(text.size() + 1));
      std::vector<GroupMatch> wanted(regex.groups);
      std::vector<GroupMatch> found(regex.groups);
      ASSERT_EQ(expression.match(text, from, ascii_length(text) == text.size(), found),
                machine.match(text, from, wanted))
          << pattern << " on " << text;
      ASSERT_TRUE(found == wanted) << pattern << " on " << text;
    }
  }
}

TEST(ExpressionTest, RepeatsMayExceedTheLimitOfRe2) {
  for (const char* const pattern : {"^(a){2500}$", "^(?:(a){50}){50}$", "^(a){2500,}$"}) {
    const Expression expression(RustRegex::parse(pattern, {}), 2);
    std::array<GroupMatch, 2> groups;
    EXPECT_FALSE(expression.match(std::string(2499, 'a'), 0, true, {})) << pattern;
    EXPECT_TRUE(expression.match(std::string(2500, 'a'), 0, true, groups)) << pattern;
    EXPECT_TRUE(groups[1] == (Range{2499, 2500})) << pattern;
  }
  EXPECT_THROW(static_cast<void>(RustRegex::parse("((a{9999}){9999}){9999}", {})), Error);
}

TEST(SymbolSetTest, CombinesLikeASet) {
  Random random(2);
  SymbolSet set;
  std::set<char32_t> twin;
  for (int round = 0; round < 500; ++round) {
    const auto first = static_cast<char32_t>(random.below(40U));
    const auto last = static_cast<char32_t>(first + random.below(25U));
    const SymbolSet other(first, last);
    const std::size_t operation = random.below(4U);
    set = std::array{set | other, set & other, set ^ other, set - other}.at(operation);
    for (char32_t symbol = 0; symbol < 70; ++symbol) {
      const bool had = twin.erase(symbol) > 0;
      const bool has = symbol >= first && symbol <= last;
      if (std::array{had || has, had && has, had != has, had && !has}.at(operation))
        twin.insert(symbol);
      ASSERT_EQ(set.contains(symbol), twin.contains(symbol));
    }
    ASSERT_TRUE(set.members(70) == std::u32string(twin.begin(), twin.end()));
  }
}

}  // namespace
}  // namespace sufx::test
