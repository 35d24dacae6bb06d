#include "sufx/mergeable_dictionary.h"

#include <gtest/gtest.h>

#include <bit>
#include <set>

#include "tests/support/texts.h"

namespace sufx::test {
namespace {

class MergeableDictionaryTest : public testing::Test {
 protected:
  MergeableDictionaryTest() {
    while (sets_.size() < twins_.size()) sets_.emplace_back(universe_);
  }

  void change(Random& random, const std::string& key, bool grows) {
    const std::size_t one = random.below(sets_.size());
    const std::size_t other = (one + 1 + random.below(sets_.size() - 1)) % sets_.size();
    std::multiset<std::string>& twin = twins_[one];
    if (random.one_in(20)) {
      sets_[one].merge(sets_[other]);
      twin.merge(twins_[other]);
    } else if (random.one_in(15)) {
      MergeableDictionary<std::string> above = sets_[one].split(key);
      if (grows) sets_[other].merge(above);
      if (grows) twins_[other].insert(twin.upper_bound(key), twin.end());
      twin.erase(twin.upper_bound(key), twin.end());
    } else if (random.one_in(5)) {
      ASSERT_EQ(sets_[one].erase(key), twin.erase(key));
    } else {
      sets_[one].insert(key);
      twin.insert(key);
    }
    const auto above = twins_[other].upper_bound(key);
    ASSERT_EQ(sets_[other].predecessor(key),
              above == twins_[other].begin() ? std::nullopt : std::optional(*std::prev(above)));
    ASSERT_EQ(sets_[one].size(), twin.size());
  }

  KeyUniverse<std::string> universe_;
  std::vector<MergeableDictionary<std::string>> sets_;
  std::array<std::multiset<std::string>, 6> twins_;
};

TEST_F(MergeableDictionaryTest, AgreesWithMultisets) {
  Random random(1);
  for (unsigned round = 1; round <= 12'000 && !HasFailure(); ++round) {
    // Keys come at random, and then each between the last two, and then each at the front.
    const std::array keys = {random.text(random.below(9U), "abc"),
                             "b" + std::to_string(99'999 - round),
                             "!" + std::to_string(99'999 - round)};
    change(random, keys[random.one_in(4) ? 0 : round / 1000 % 3], round % 5000 < 4500);
    for (std::size_t at = 0; round % 250 == 0 && at < sets_.size(); ++at) {
      ASSERT_TRUE(sets_[at].is_consistent());
      ASSERT_EQ(sets_[at].keys(), std::vector(twins_[at].begin(), twins_[at].end()));
    }
  }
}

TEST(MergeableDictionaryCostTest, InterleavedMergesTakeLogarithmicWork) {
  constexpr unsigned kKeys = 1 << 13;
  KeyUniverse<unsigned> universe;
  std::vector<MergeableDictionary<unsigned>> sets;
  for (unsigned key = 0; key < kKeys; ++key) sets.emplace_back(universe).insert(key);
  for (unsigned half = kKeys / 2; half > 0; half /= 2) {
    for (unsigned at = 0; at < half; ++at) sets[at].merge(sets[at + half]);
  }
  EXPECT_EQ(sets[0].size(), kKeys);
  EXPECT_LT(universe.forest().steps(), 8 * kKeys * std::bit_width(kKeys));
}

TEST(MergeableDictionaryCostTest, ErasedKeysAreDestroyedAndUniversesStayApart) {
  using Key = std::pair<int, std::shared_ptr<int>>;
  const auto token = std::make_shared<int>();
  KeyUniverse<Key> universe;
  MergeableDictionary set(universe);
  for (int key = 0; key < 1000; ++key) {
    set.insert({key, token});
    set.erase({key - 3, token});
  }
  EXPECT_LT(token.use_count(), 12);
  KeyUniverse<Key> other;
  MergeableDictionary stranger(other);
  EXPECT_THROW(set.merge(stranger), std::invalid_argument);
}

}  // namespace
}  // namespace sufx::test
