// Each level of the hierarchy, against the definition.
#include "sufx/synchronizing_set.h"

#include <gtest/gtest.h>

#include <unordered_map>

#include "tests/support/families.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

bool has_period_up_to(std::string_view text, std::size_t longest) {
  for (std::size_t period = 1; period <= longest; ++period) {
    if (text.starts_with(text.substr(std::min(period, text.size())))) return true;
  }
  return false;
}

/// `verdicts` has the windows of earlier texts, and whether each is a member.
void check_level(const Sequence& sequence, std::string_view text, std::size_t length,
                 std::unordered_map<std::string_view, bool>& verdicts, Random& random) {
  const SynchronizingSet set(sequence, length);
  const std::vector<std::uint64_t> members = set.members();
  ASSERT_TRUE(std::ranges::is_sorted(members, std::less_equal()));
  std::size_t gap = 0;  // How many windows in a row, up to this one, are no members.
  for (std::size_t start = 0; start + length <= text.size(); ++start) {
    const bool is_member = std::ranges::binary_search(members, start);
    ASSERT_EQ(verdicts.emplace(text.substr(start, length), is_member).first->second, is_member);
    gap = is_member ? 0 : gap + 1;
    if (gap >= length / 2 && (gap == length / 2 || gap % 64 == 0)) {
      ASSERT_TRUE(has_period_up_to(text.substr(start + length / 2 - gap, gap + 1), length / 4));
    }
  }
  for (const std::uint64_t start : SynchronizingSet(sequence, 2 * length).members())
    ASSERT_TRUE(std::ranges::binary_search(members, start + length / 2));
  const std::uint64_t begin = random.below(text.size());
  const std::uint64_t end = begin + random.below(text.size());
  ASSERT_EQ(set.members({begin, end}), std::vector(std::ranges::lower_bound(members, begin),
                                                   std::ranges::lower_bound(members, end)));
}

TEST(SynchronizingSetTest, EveryLevelIsConsistentDenseAndNestedUnderEdits) {
  for_each_seed(6, [](std::uint64_t seed) {
    Random random(seed);
    SequenceFamily family(family_options(seed));
    std::vector versions = {family.make(random.repetitive(4000, "abcd"))};
    while (versions.size() < 3) {
      const Sequence& last = versions.back();
      const std::uint64_t begin = random.below(last.size() - 9);
      versions.push_back(
          last.replace(begin, begin + random.below(9U), last.substring(begin / 3, begin / 2)));
    }
    const std::array texts = {versions[0].text(), versions[1].text(), versions[2].text()};
    for (std::size_t length = 2; length <= 2048; length *= 2) {
      std::unordered_map<std::string_view, bool> verdicts;
      for (std::size_t at = 0; at < texts.size(); ++at)
        check_level(versions[at], texts[at], length, verdicts, random);
    }
    return !testing::Test::HasFailure();
  });
}

TEST(SynchronizingSetTest, MembersAreFewAndEqualWindowsHaveOneName) {
  SequenceFamily family({.seed = 1});
  const std::string half = Random(1).text(100'000, "acgt");
  const Sequence text = family.make(half + half);
  for (std::uint64_t length = 2048; length <= 16'384; length *= 2) {
    const SynchronizingSet set(text, length);
    const std::vector<std::uint64_t> members = set.members();
    EXPECT_LT(members.size(), 30 * text.size() / length);
    EXPECT_TRUE(set.name(members.at(0)) == set.name(members[0] + half.size()));
    EXPECT_FALSE(set.name(members[0]) == set.name(members.at(1)));
  }
  Sequence run = family.make("abc");
  for (int doubling = 0; doubling < 50; ++doubling) run = run.concatenate(run);
  EXPECT_TRUE(SynchronizingSet(run, 1024).members().empty());
  EXPECT_THROW(SynchronizingSet(run, 1), std::invalid_argument);
}

}  // namespace
}  // namespace sufx::test
