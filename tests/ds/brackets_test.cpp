#include "sufx/brackets.h"

#include <gtest/gtest.h>

#include "tests/support/families.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

constexpr std::string_view kBracketPairs = "()[]{}";

std::optional<BracketFault> parse_brackets(std::string_view text) {
  std::vector<std::uint64_t> open;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t role = kBracketPairs.find(text[at]);
    if (role == std::string_view::npos) continue;
    if (role % 2 == 0) {
      open.push_back(at);
      continue;
    }
    if (open.empty()) return BracketFault{BracketFault::Kind::kUnopened, at};
    if (text[open.back()] != kBracketPairs[role - 1])
      return BracketFault{BracketFault::Kind::kMismatched, at, open.back()};
    open.pop_back();
  }
  if (open.empty()) return std::nullopt;
  return BracketFault{BracketFault::Kind::kUnclosed, open.front()};
}

std::string closing_of(std::string_view opening) {
  std::string closing(opening.rbegin(), opening.rend());
  for (char& each : closing)
    each = each == 'x' ? each : kBracketPairs[kBracketPairs.find(each) + 1];
  return closing;
}

TEST(BracketsTest, TheFirstFaultIsThatOfAParser) {
  for_each_seed(6, [](std::uint64_t seed) {
    Random random(seed);
    SequenceFamily family(family_options(seed));
    BracketChecker checker(family);
    Sequence text = family.make();
    for (int round = 0; round < 12; ++round) {
      const std::string opening = random.repetitive(std::size_t{1} << random.below(14U), "([{x");
      const std::string nest = opening + closing_of(opening);
      text = text.insert(random.below(text.size() + 1),
                         repeated(nest, nest.size() * (1 + random.below(1 + 3000 / nest.size()))));
      EXPECT_EQ(checker.first_fault(text), std::nullopt);
      for (int edit = 0; edit < 8; ++edit) {
        const std::uint64_t begin = random.below(text.size());
        const std::uint64_t erased =
            random.below(std::uint64_t{2} << (edit % 2 == 0 ? 0 : random.below(13U)));
        const Sequence edited = text.replace(begin, std::min(text.size(), begin + erased),
                                             random.text(random.below(3U), kBracketPairs));
        EXPECT_EQ(checker.first_fault(edited), parse_brackets(edited.text()));
      }
    }
    return !testing::Test::HasFailure();
  });
}

TEST(BracketsTest, AnEditOfAHugeTextTakesFewSteps) {
  SequenceFamily family({.seed = 1});
  BracketChecker checker(family, "<>ab");
  Sequence opening = family.make("<a(");
  Sequence closing = family.make("b>");
  for (int doubling = 0; doubling < 40; ++doubling) {
    opening = opening.concatenate(opening);
    closing = closing.concatenate(closing);
  }
  const Sequence text = opening.concatenate(closing);
  EXPECT_EQ(checker.first_fault(text), std::nullopt);
  const std::uint64_t steps = checker.steps();
  EXPECT_EQ(checker.first_fault(text.replace(3'000'000, 3'000'001, "a")),
            (BracketFault{BracketFault::Kind::kMismatched, text.size() - 2'000'001, 3'000'000}));
  EXPECT_LT(checker.steps() - steps, 2'000'000U);
}

TEST(BracketsTest, BadPairsAndOtherFamiliesAreRefused) {
  SequenceFamily family;
  for (const char* const pairs : {"", "(", "||", "()(]", "é"})
    EXPECT_THROW(BracketChecker(family, pairs), std::invalid_argument) << pairs;
  const SequenceFamily other;
  EXPECT_THROW(std::ignore = BracketChecker(other).first_fault(family.make()),
               std::invalid_argument);
}

}  // namespace
}  // namespace sufx::test
