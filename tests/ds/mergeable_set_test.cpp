#include "ds/mergeable/mergeable_set.h"

#include <gtest/gtest.h>

#include <set>

#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using Key = MergeableSet::Key;

void expect_same_keys(const MergeableSet& set, const std::set<Key>& twin, Key probe) {
  ASSERT_TRUE(set.is_consistent());
  ASSERT_EQ(set.size(), twin.size());
  const auto later = twin.upper_bound(probe);
  ASSERT_EQ(set.predecessor(probe),
            later == twin.begin() ? std::nullopt : std::optional(*std::prev(later)));
  std::optional<Key> gap;
  std::optional<Key> last;
  for (const Key key : twin) {
    ASSERT_EQ(set.predecessor(key), key);
    if (last) gap = std::min(gap.value_or(UINT64_MAX), key - *last);
    last = key;
  }
  ASSERT_EQ(set.least_gap(), gap);
}

TEST(MergeableSetTest, AgreesWithStdSet) {
  Random random(1);
  // Dense keys, keys of any size, and keys at both ends of the universe.
  for (const Key bound : {Key{40}, Key{5000}, Key{UINT64_MAX}, Key{0}}) {
    const auto draw = [&] { return bound > 0 ? random.below(bound) : random.below(Key{8}) - 4; };
    std::array<MergeableSet, 4> sets;
    std::array<std::set<Key>, 4> twins;
    for (int step = 0; step < 3000; ++step) {
      const std::size_t one = random.below(sets.size());
      const std::size_t other = (one + 1 + random.below(sets.size() - 1)) % sets.size();
      const Key key = random.one_in(4) ? sets[one].predecessor(draw()).value_or(0) : draw();
      if (random.one_in(10)) {
        sets[one].merge(std::exchange(sets[other], {}));
        twins[one].merge(std::exchange(twins[other], {}));
      } else if (random.one_in(10)) {
        sets[other].merge(sets[one].split(key));
        twins[other].insert(twins[one].upper_bound(key), twins[one].end());
        twins[one].erase(twins[one].upper_bound(key), twins[one].end());
      } else if (random.one_in(3)) {
        sets[one].erase(key);
        twins[one].erase(key);
      } else {
        sets[one].insert(key);
        twins[one].insert(key);
      }
      ASSERT_NO_FATAL_FAILURE(expect_same_keys(sets[one], twins[one], draw()));
      ASSERT_EQ(sets[other].size(), twins[other].size());
    }
  }
}

TEST(MergeableSetTest, WorkIsLogarithmicAndSpaceLinear) {
  constexpr unsigned kBits = 14;
  constexpr Key kKeys = Key{1} << kBits;
  const std::uint64_t before = MergeableSet::merge_steps();
  // Each merge is of two sets that interleave perfectly.
  std::vector<MergeableSet> sets(kKeys);
  for (Key key = 0; key < kKeys; ++key) sets[key].insert(key);
  const std::size_t one_node = sets[0].memory();
  for (Key half = kKeys / 2; half > 0; half /= 2) {
    for (Key at = 0; at < half; ++at) sets[at].merge(std::move(sets[at + half]));
  }
  EXPECT_EQ(sets[0].size(), kKeys);
  EXPECT_EQ(sets[0].memory(), (2 * kKeys - 1) * one_node);
  EXPECT_LE(MergeableSet::merge_steps() - before, kKeys * kBits);

  Random random(2);
  const std::uint64_t built = MergeableSet::merge_steps();
  for (int round = 0; round < 1000; ++round) sets[0].merge(sets[0].split(random.below(kKeys)));
  EXPECT_EQ(sets[0].size(), kKeys);
  EXPECT_LE(MergeableSet::merge_steps() - built, 1000 * (kBits + 1));
}

}  // namespace
}  // namespace sufx::test
