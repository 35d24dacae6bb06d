#include "sufx/squares.h"

#include <gtest/gtest.h>

#include <set>

#include "ds/edit/runs.h"
#include "ds/sequence/probe.h"
#include "tests/support/families.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

/// repeats_test.cpp checks this scan against the definition.
std::set<TandemRepeat> all_runs(std::string_view text) {
  std::set<TandemRepeat> runs;
  for_each_run<char>(text, [&](const Run& run) { runs.insert({run.begin, run.end, run.period}); });
  return runs;
}

void check_runs_at(const Sequence& text, Random& random) {
  const std::set<TandemRepeat> runs = all_runs(text.text());
  std::vector<TandemRepeat> by_period(runs.begin(), runs.end());
  std::ranges::sort(by_period, std::greater(), &TandemRepeat::period);
  for (int round = 0; round < 10 && !runs.empty(); ++round) {
    // The end of a long square is as far from its other half as a byte can be.
    const TandemRepeat& far =
        by_period[random.below(1 + (runs.size() - 1) / (1U << random.below(12U)))];
    const std::uint64_t offset =
        std::array{far.begin, far.end - 1, random.below(text.size())}.at(random.below(3U));
    std::vector<TandemRepeat> wanted;
    std::ranges::copy_if(runs, std::back_inserter(wanted), [&](const TandemRepeat& run) {
      return run.begin <= offset && offset < run.end;
    });
    ASSERT_EQ(tandem_repeats_at(text, offset), wanted) << offset;
  }
}

TEST(SquaresTest, TheRunsAtAnOffsetAreThoseOfAScan) {
  for_each_seed(18, [](std::uint64_t seed) {
    Random random(seed);
    SequenceFamily family(family_options(seed));
    const std::string_view alphabet = random.one_in(2) ? "ab" : "acgt";
    const std::string half = random.repetitive(std::size_t{8} << random.below(11U), alphabet);
    const std::string unit = random.text(1 + random.below(1U << random.below(8U)), alphabet);
    for (const std::string& text :
         {random.repetitive(9000, alphabet), "<" + repeated(half, 2 * half.size()) + ">",
          fibonacci(random.below(6000U) + 1),
          repeated(unit, random.below(1500U) + 1) + repeated(unit, random.below(1500U))}) {
      check_runs_at(family.make(text), random);
    }
    return !testing::Test::HasFailure();
  });
}

TEST(SquaresTest, TheChangesOfEachEditLeadToTheRunsOfTheNewText) {
  for_each_seed(6, [](std::uint64_t seed) {
    Random random(seed);
    SequenceFamily family(family_options(seed));
    Squares squares(family.make(random.repetitive(seed % 5 == 0 ? 0 : 1200, "abc")));
    for (int round = 0; round < 25; ++round) {
      const std::string before = squares.text().text();
      const std::size_t begin = random.below(before.size() + 1);
      const std::size_t end = std::min(before.size(), begin + random.below(2U << random.below(4U)));
      const std::string bytes =
          random.text(random.one_in(2) ? end - begin : random.below(6U), "abc");
      const auto [broken, made] = squares.replace(begin, end, bytes);
      // A run that is in neither list has kept its text, and at most moved.
      std::multiset<std::string> kept;
      for (const TandemRepeat& run : all_runs(before)) {
        if (!std::ranges::binary_search(broken, run))
          kept.insert(before.substr(run.begin, run.end - run.begin));
      }
      std::multiset<std::string> old;
      const std::set<TandemRepeat> runs = all_runs(squares.text().text());
      for (const TandemRepeat& run : runs) {
        if (!std::ranges::binary_search(made, run))
          old.insert(squares.text().text(run.begin, run.end));
      }
      EXPECT_EQ(kept, old);
      EXPECT_TRUE(std::ranges::includes(runs, made) &&
                  std::ranges::includes(all_runs(before), broken));
      EXPECT_EQ(squares.runs(), runs.size());
    }
    return !testing::Test::HasFailure();
  });
}

TEST(SquaresTest, OneSubstitutionMakesALongSquareInFewSteps) {
  std::string half;  // Thue's square-free word: the differences of the Thue-Morse sequence.
  for (unsigned at = 0; at < 50'000; ++at)
    half += static_cast<char>('b' + std::popcount(at + 1) % 2 - std::popcount(at) % 2);
  SequenceFamily family({.seed = 1});
  Squares squares(family.make(half + "x" + half + "y"));
  EXPECT_TRUE(squares.is_square_free());
  const std::uint64_t steps = SequenceProbe::steps(family);
  const SquareChanges changes = squares.replace(100'001, 100'002, "x");
  EXPECT_EQ(changes.made, (std::vector<TandemRepeat>{{0, 100'002, 50'001}}));
  EXPECT_TRUE(changes.broken.empty() && !squares.is_square_free());
  EXPECT_LT(SequenceProbe::steps(family) - steps, 1'000'000U);
  EXPECT_TRUE(squares.replace(0, 1, half.substr(0, 1)).made.empty());
  EXPECT_EQ(squares.replace(7, 8, "z").broken, changes.made);
  EXPECT_TRUE(squares.is_square_free());
}

}  // namespace
}  // namespace sufx::test
