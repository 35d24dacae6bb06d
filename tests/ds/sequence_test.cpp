#include "sufx/sequence.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>

#include "ds/sequence/compare.h"
#include "ds/sequence/marker.h"
#include "ds/sequence/probe.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

std::size_t naive_lce(std::string_view one, std::size_t at, std::string_view other,
                      std::size_t other_at, Direction direction) {
  std::size_t same = 0;
  if (direction == Direction::kForward) {
    while (at < one.size() && other_at < other.size() && one[at++] == other[other_at++]) ++same;
  } else {
    while (at > 0 && other_at > 0 && one[--at] == other[--other_at]) ++same;
  }
  return same;
}

TEST(CompareTest, FindsADifferenceAtAnyDistanceFromEitherEnd) {
  const std::string text = Random(1).text(1700, all_bytes());
  for (std::size_t at = 0; at < text.size(); ++at) {
    std::string other = text;
    other[at] = static_cast<char>(other[at] ^ (1 << at % 8));
    ASSERT_EQ(common_length(text, other), at);
    ASSERT_EQ(common_length(text, other, Direction::kBackward), text.size() - 1 - at);
    ASSERT_EQ(common_length(text, text.substr(0, at)), at);
    ASSERT_EQ(common_length(text.substr(at), text, Direction::kBackward), text.size() - at);
  }
}

struct Setting {
  std::string name;
  SequenceOptions options;

  friend std::ostream& operator<<(std::ostream& out, const Setting& setting) {
    return out << setting.name;
  }
};

class SequenceTest : public testing::TestWithParam<Setting> {
 protected:
  struct Twins {
    Sequence sequence;
    std::string text;
  };

  Twins random_edit(const Twins& one, const Twins& other, std::string_view source) {
    const std::size_t begin = random_.below(one.text.size() + 1);
    const std::size_t room = one.text.size() - begin;
    const std::size_t end =
        begin + random_.below((random_.one_in(3) ? room : std::min(room, 3UL)) + 1);
    const std::string more = random_.part_of(source, random_.one_in(2) ? 2 : 200);
    const std::string before = one.text.substr(0, begin);
    const std::string after = one.text.substr(end);
    switch (random_.below(8U)) {
      case 0:
        return {one.sequence.concatenate(other.sequence), one.text + other.text};
      case 1:
        return {one.sequence.split(begin).first, before};
      case 2:
        return {one.sequence.split(end).second, after};
      case 3:
        return {one.sequence.substring(begin, end), one.text.substr(begin, end - begin)};
      case 4:
        return {one.sequence.insert(begin, more), before + more + one.text.substr(begin)};
      case 5:
        return {one.sequence.erase(begin, end), before + after};
      case 6:
        return {one.sequence.replace(begin, end, other.sequence), before + other.text + after};
      default:
        return {one.sequence.replace(begin, end, more), before + more + after};
    }
  }

  void compare(const Twins& one, const Twins& other) {
    ASSERT_EQ(one.sequence == other.sequence, one.text == other.text);
    ASSERT_TRUE((one.sequence <=> other.sequence) == (one.text <=> other.text));
    for (const Direction direction : {Direction::kForward, Direction::kBackward}) {
      // A random pair of places seldom has much in common, so a likely one is sought.
      const std::size_t at = random_.below(one.text.size() + 1);
      const std::size_t other_at = std::min(
          other.text.find(one.text.substr(at, 6), random_.below(other.text.size() / 2 + 1)),
          other.text.size());
      const std::size_t same = naive_lce(one.text, at, other.text, other_at, direction);
      ASSERT_EQ(one.sequence.lce(at, other.sequence, other_at, direction), same);
      if (direction == Direction::kBackward) continue;
      ASSERT_TRUE(one.sequence.matches(at, other.sequence, other_at, same));
      ASSERT_FALSE(one.sequence.matches(at, other.sequence, other_at, same + 1));
    }
  }

  /// The most steps that one edit, or one extension over much of the text, takes.
  std::uint64_t most_steps(const std::string& text) {
    const Sequence whole = family_.make(text);
    std::uint64_t most = 0;
    for (int round = 0; round < 100; ++round) {
      const std::size_t at = random_.below(text.size());
      const std::uint64_t start = SequenceProbe::steps(family_);
      const Sequence edited = whole.insert(at, "#");
      const std::uint64_t middle = SequenceProbe::steps(family_);
      EXPECT_EQ(edited.lce(at + 1, whole, at), text.size() - at);
      most = std::max({most, middle - start, SequenceProbe::steps(family_) - middle});
    }
    return most;
  }

  SequenceFamily family_{GetParam().options};
  Random random_{7};
};

TEST_P(SequenceTest, AgreesWithStringsAndHasOneSignatureForEachContent) {
  for (const auto& [name, text] : hard_texts(1200)) {
    SCOPED_TRACE(name);
    std::vector<Twins> pool(4, {family_.make(text), text});
    for (int round = 0; round < 60 && !HasFailure(); ++round) {
      const Twins made = random_edit(random_.pick(pool), random_.pick(pool), text);
      ASSERT_EQ(made.sequence.text(), made.text);
      ASSERT_TRUE(made.sequence == family_.make(made.text));
      ASSERT_LE(SequenceProbe::height(made.sequence), std::bit_width(made.text.size()) + 1);
      for (const Twins& other : pool) compare(made, other);
      if (made.text.size() < 4000) pool[1 + random_.below(pool.size() - 1)] = made;
    }
    for (const Twins& old : pool) ASSERT_EQ(old.sequence.text(), old.text);
  }
  EXPECT_EQ(SequenceProbe::blocks(family_), 0U);
}

TEST_P(SequenceTest, DeadVersionsGiveTheirMemoryBack) {
  const std::string text = random_.lines(70'000);
  Sequence sequence = family_.make(text);
  const std::size_t blocks = SequenceProbe::blocks(family_);
  const std::size_t memory = family_.memory();
  for (int round = 0; round < 300; ++round) {
    const std::size_t at = random_.below(text.size());
    sequence = sequence.insert(at, "##").erase(at, at + 2);
  }
  EXPECT_EQ(sequence.text(), text);
  // Blocks that were made anew have new names, and may be grouped a little differently.
  EXPECT_LT(SequenceProbe::blocks(family_), blocks + blocks / 10 + 5);
  EXPECT_LT(family_.memory(), memory + memory / 10);
}

TEST_P(SequenceTest, PowersMakeHugeSequencesSmall) {
  Sequence sequence = family_.make("abc");
  for (int doubling = 0; doubling < 60; ++doubling) sequence = sequence.concatenate(sequence);
  const std::uint64_t size = sequence.size();
  EXPECT_EQ(size, std::uint64_t{3} << 60U);
  EXPECT_LT(SequenceProbe::blocks(family_), 100U);
  const Sequence marked = sequence.replace(size / 2, size / 2 + 1, "x");
  EXPECT_EQ(marked.lce(3, sequence, 0), size / 2 - 3);
  EXPECT_EQ(marked.lce(size, sequence, size - 3, Direction::kBackward), size / 2 - 1);
  EXPECT_EQ(marked.text(size / 2 - 2, size / 2 + 2), "bcxb");
  EXPECT_TRUE(marked.replace(size / 2, size / 2 + 1, "a") == sequence);
  EXPECT_THROW(static_cast<void>(sequence.concatenate(sequence)), std::length_error);
}

TEST_P(SequenceTest, WorkIsLogarithmicAndBuildingLinear) {
  if (GetParam().name == "huge_leaves") GTEST_SKIP() << "its leaves are as long as these texts";
  const std::vector<NamedText> small = hard_texts(1 << 10);
  const std::vector<NamedText> large = hard_texts(1 << 17);
  for (std::size_t kind = 0; kind < small.size(); ++kind) {
    const std::uint64_t before = SequenceProbe::steps(family_);
    static_cast<void>(family_.make(large[kind].text));
    EXPECT_LT(SequenceProbe::steps(family_) - before, 3 * large[kind].text.size())
        << large[kind].name;
    // The text is 128 times as long, and its logarithm 1.7 times.
    EXPECT_LT(most_steps(large[kind].text), 4 * most_steps(small[kind].text)) << large[kind].name;
  }
}

INSTANTIATE_TEST_SUITE_P(
    Rules, SequenceTest,
    testing::Values(Setting{"randomized", {.seed = 1}},
                    Setting{"single_symbols", {.leaf_radius = 0, .seed = 2}},
                    Setting{"small_leaves", {.leaf_radius = 2, .seed = 3}},
                    Setting{"huge_leaves", {.leaf_radius = 3000, .seed = 4}},
                    Setting{"deterministic", {.rule = BlockRule::kDeterministic}},
                    Setting{"deterministic_over_leaves", {BlockRule::kDeterministic, 3, 5}}),
    testing::PrintToStringParamName());

TEST(MarkerTest, CoinTossingMakesBlocksOfTwoToFour) {
  Random random(1);
  std::vector<Block> blocks(5000);
  std::vector<Power> powers;
  for (Block& block : blocks) {
    // Names that ascend would make one long block of local minima.
    const std::uint64_t step = std::uint64_t{1} << random.below(random.one_in(2) ? 1U : 50U);
    block.name = powers.empty() ? 0 : powers.back().base->name + step;
    powers.push_back({&block, 1});
  }
  Marker marker(BlockRule::kDeterministic, 0, 0);
  std::string marks;
  for (const std::uint8_t mark : marker.marks(powers)) marks += mark == 0 ? '.' : '|';
  EXPECT_EQ(marks.find("||"), std::string::npos);
  EXPECT_EQ(marks.substr(1, marks.size() - 2).find("...."), std::string::npos);
}

}  // namespace
}  // namespace sufx::test
