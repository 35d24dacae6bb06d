#include <gtest/gtest.h>

#include <algorithm>
#include <list>
#include <map>
#include <set>

#include "ds/general/integer_set.h"
#include "ds/general/lcp_list.h"
#include "ds/general/polp.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

constexpr GeneralOptions kTinyGroups{.group_size = 4, .chunk_size = 8};

/// Says after which of so many nodes, numbered as they came, the next one goes.
struct Habit {
  std::string name;
  std::size_t (*choose)(std::size_t nodes, Random& random);

  friend std::ostream& operator<<(std::ostream& out, const Habit& habit) {
    return out << habit.name;
  }
};

class OrderTest : public testing::TestWithParam<Habit> {
 protected:
  Handle choose(std::size_t nodes) {
    return static_cast<Handle>(GetParam().choose(nodes, random_));
  }

  /// Inserts the next handle into the twin, and returns the one that it comes after.
  Handle grow_twin() {
    const Handle before = choose(twin_.size());
    twin_.insert(std::ranges::find(twin_, before) + 1, static_cast<Handle>(twin_.size()));
    return before;
  }

  [[nodiscard]] Neighbours<Handle> twin_neighbours(Handle node, Subset subset) const {
    const auto is_member = [&](Handle other) {
      return subsets_.contains(other) && subsets_.at(other) == subset;
    };
    const auto at = std::ranges::find(twin_, node);
    Neighbours<Handle> found;
    if (const auto before = std::find_if(std::reverse_iterator(at), twin_.rend(), is_member);
        before != twin_.rend()) {
      found.predecessor = *before;
    }
    if (const auto after = std::find_if(at + 1, twin_.end(), is_member); after != twin_.end()) {
      found.successor = *after;
    }
    return found;
  }

  Random random_{1};
  std::vector<Handle> twin_{0};
  std::map<Handle, Subset> subsets_;
};

TEST_P(OrderTest, TagsAscendAfterEveryStepOfARelabelling) {
  using Item = LabelledList::Item;
  LabelledList list;
  std::list<Item*> order{&list.head()};
  std::vector<std::list<Item*>::iterator> places{order.begin()};
  const auto is_in_order = [&](const Item& item) {
    const auto at = places[item.value()];
    return (at == order.begin() || (*std::prev(at))->tag() < item.tag()) &&
           (std::next(at) == order.end() || item.tag() < (*std::next(at))->tag());
  };
  while (list.size() < 30'000) {
    const auto before = places[choose(places.size())];
    const std::uint64_t steps = list.steps();
    Item& item = list.begin_insertion(**before, static_cast<std::uint32_t>(places.size()));
    places.push_back(order.insert(std::next(before), &item));
    ASSERT_TRUE(is_in_order(item));
    while (!list.is_settled()) {
      const Item* const relabelled = list.step();
      ASSERT_TRUE(relabelled == nullptr || is_in_order(*relabelled));
    }
    ASSERT_LT(list.steps() - steps, 25 * std::bit_width(list.size()));
    ASSERT_TRUE(list.size() % 1000 != 0 || list.is_consistent());
  }
  EXPECT_TRUE(std::ranges::is_sorted(order, {}, &Item::tag));
}

TEST_P(OrderTest, OrderAgreesWithAnArray) {
  OrderList list(kTinyGroups);
  while (twin_.size() < 4000) {
    const Handle fresh = list.insert_after(grow_twin());
    ASSERT_EQ(fresh, twin_.size() - 1);
    const std::size_t one = random_.below(twin_.size());
    const std::size_t other = random_.below(twin_.size());
    ASSERT_EQ(list.precedes(twin_[one], twin_[other]), one < other);
    ASSERT_TRUE(twin_.size() % 100 != 0 || list.is_consistent());
  }
  EXPECT_TRUE(
      std::ranges::is_sorted(twin_, [&](Handle a, Handle b) { return list.precedes(a, b); }));
}

TEST_P(OrderTest, NoInsertionDoesMoreThanAConstantOfSteps) {
  OrderList list;
  while (list.size() < 150'000) {
    const std::uint64_t steps = list.steps();
    list.insert_after(choose(list.size()));
    ASSERT_LT(list.steps() - steps, 300U);
  }
  EXPECT_TRUE(list.is_consistent());
}

TEST_P(OrderTest, ErasingKeepsHandlesAndOrderAndGivesMemoryBack) {
  OrderList list(kTinyGroups);
  for (int round = 0; round < 12'000; ++round) {
    const auto at = twin_.begin() + choose(twin_.size());
    if (twin_.size() > 1 && random_.below(600U) < twin_.size()) {
      const auto doomed = twin_.begin() + 1 + random_.below(std::ssize(twin_) - 1);
      list.erase(*doomed);
      twin_.erase(doomed);
    } else {
      const Handle fresh = list.insert_after(*at);
      ASSERT_EQ(std::ranges::count(twin_, fresh), 0);
      ASSERT_LT(fresh, 1000U);
      twin_.insert(at + 1, fresh);
    }
    ASSERT_EQ(list.size(), twin_.size());
    if (round % 50 != 0) continue;
    ASSERT_TRUE(list.is_consistent());
    for (std::size_t next = 1; next < twin_.size(); ++next) {
      ASSERT_TRUE(list.precedes(twin_[next - 1], twin_[next]));
    }
  }
}

TEST_P(OrderTest, PolpAgreesWithAScan) {
  GeneralPolp polp(kTinyGroups);
  // A few large subsets and many small ones, with names from all over the range.
  const auto some_subset = [&] { return 0x9E3779B9U * random_.below(1 + random_.below(12U)); };
  while (twin_.size() < 2500) {
    polp.insert_after(grow_twin());
    const Handle node =
        random_.one_in(4) ? random_.pick(twin_) : static_cast<Handle>(twin_.size() - 1);
    if (const Subset subset = some_subset(); !subsets_.contains(node) && !random_.one_in(5)) {
      ASSERT_EQ(polp.join(node, subset), twin_neighbours(node, subset));
      subsets_[node] = subset;
    }
    const Handle asked = random_.pick(twin_);
    const Subset subset = some_subset();
    ASSERT_EQ(polp.neighbours(asked, subset), twin_neighbours(asked, subset));
    ASSERT_TRUE(twin_.size() % 250 != 0 || polp.is_consistent());
  }
  EXPECT_EQ(polp.neighbours(0, 1), Neighbours<Handle>());
  EXPECT_EQ(polp.last(1), std::nullopt);
  EXPECT_EQ(polp.neighbours(polp.last(0).value(), 0).successor, std::nullopt);
}

TEST_P(OrderTest, AHintOfAnyAgeChangesNoAnswer) {
  GeneralPolp polp(kTinyGroups);
  std::vector<GeneralPolp::Hint> hints(3);
  while (twin_.size() < 2000) {
    const Handle near = grow_twin();
    const Handle node = polp.insert_after(near);
    const Subset subset = random_.below(3U);
    GeneralPolp::Hint* const hint = &hints[subset];
    if (random_.one_in(1U << random_.below(6U))) {
      *hint = {subset, random_.one_in(2) ? near : random_.pick(twin_)};
      polp.find_hints({&hint, 1});
      const auto predecessor = twin_neighbours(hint->element, subset).predecessor;
      const bool is_member = subsets_.contains(hint->element) && subsets_[hint->element] == subset;
      ASSERT_TRUE(!predecessor || hint->before == (is_member ? hint->element : *predecessor));
    }
    ASSERT_EQ(polp.join(node, subset, hint->is_found() ? hint : nullptr),
              twin_neighbours(node, subset));
    subsets_[node] = subset;
  }
  EXPECT_TRUE(polp.is_consistent());
}

TEST_P(OrderTest, LcpsAndRanksAgreeWithAnArray) {
  LcpList list(kTinyGroups);
  OrderList order(kTinyGroups, nullptr, [&](Slot first) { list.split(first); });
  const auto slot = [&](Rank rank) { return order.slot_of(twin_[rank]); };
  std::vector<Lcp> lcps{0};
  while (twin_.size() < 1000) {
    const Handle before = grow_twin();
    const auto index = std::ranges::find(twin_, before) - twin_.begin();
    const Lcp shared = lcps.begin()[index];
    Link link{shared + random_.below(4U), random_.one_in(2) ? Side::kLeft : Side::kRight};
    if (index + 1 == std::ssize(lcps)) link.side = Side::kLeft;
    ASSERT_EQ(list.lcp_after(order.slot_of(before)), shared);
    list.insert_after(order.slot_of(before), link);
    order.insert_after(before);
    lcps.insert(lcps.begin() + index + (link.side == Side::kLeft ? 0 : 1), link.lcp);
    const Rank last = 1 + random_.below(static_cast<Rank>(order.size() - 1));
    const Rank first = random_.below(last);
    ASSERT_EQ(order.at(list.at(last)), twin_[last]);
    ASSERT_EQ(list.rank(slot(first)), first);
    const auto least = std::min_element(lcps.begin() + first, lcps.begin() + last);
    ASSERT_EQ(list.lcp_between(slot(first), slot(last)), *least);
    ASSERT_EQ(order.at(list.find_gap(slot(first), Side::kRight, *least)->before),
              twin_.begin()[least - lcps.begin()]);
    ASSERT_EQ(list.find_gap(slot(last), Side::kLeft, *least)->lcp, *least);
  }
  EXPECT_TRUE(list.is_consistent());
}

INSTANTIATE_TEST_SUITE_P(
    Habits, OrderTest,
    testing::Values(
        Habit{"front", [](std::size_t, Random&) { return std::size_t{0}; }},
        Habit{"back", [](std::size_t nodes, Random&) { return nodes - 1; }},
        Habit{"one_node", [](std::size_t nodes, Random&) { return std::min(nodes - 1, 200UL); }},
        Habit{"zigzag", [](std::size_t nodes, Random&) { return (nodes - 1) & ~1UL; }},
        Habit{"hot_spots",
              [](std::size_t nodes, Random& random) {
                return std::min(nodes - 1, 1UL << random.below(14U));
              }},
        Habit{"random", [](std::size_t nodes, Random& random) { return random.below(nodes); }}),
    testing::PrintToStringParamName());

/// Keys that share prefixes of every length.
std::uint64_t clustered_key(Random& random) {
  const std::uint64_t key = random.below<std::uint64_t>(8) << random.below(64U) ^
                            random.below<std::uint64_t>(200) << random.below(64U);
  return random.one_in(2) ? key : ~key;
}

TEST(XFastTriesTest, AgreeWithMaps) {
  Random random(2);
  XFastTries tries;
  std::map<std::pair<Subset, std::uint64_t>, std::uint32_t> twin;
  for (std::uint32_t round = 0; round < 10'000; ++round) {
    const std::pair key(random.below(3U), clustered_key(random));
    const auto above = twin.upper_bound(key);
    const bool has_floor = above != twin.begin() && std::prev(above)->first.first == key.first;
    std::uint64_t probes = 0;
    XFastTries::Search search{key.first, key.second};
    tries.run({&search, 1});
    ASSERT_EQ(tries.floor(search, probes),
              has_floor ? std::optional(std::prev(above)->second) : std::nullopt);
    ASSERT_LE(probes, 5U);
    if (has_floor && random.one_in(round < 5000 ? 4 : 1)) {
      ASSERT_EQ(tries.erase(key.first, std::prev(above)->first.second), std::prev(above)->second);
      twin.erase(std::prev(above));
    } else if (twin.emplace(key, round).second) {
      tries.insert(key.first, key.second, round);
    }
  }
}

TEST(IntegerSetTest, AgreesWithASet) {
  for (const GeneralOptions& options : {kTinyGroups, GeneralOptions()}) {
    Random random(3);
    IntegerSet set(options);
    std::set<std::uint64_t> twin;
    for (int round = 0; round < 12'000; ++round) {
      const std::uint64_t key = clustered_key(random);
      Neighbours<std::uint64_t> wanted;
      if (const auto at = twin.lower_bound(key); at != twin.begin())
        wanted.predecessor = *std::prev(at);
      if (const auto at = twin.upper_bound(key); at != twin.end()) wanted.successor = *at;
      ASSERT_EQ(set.neighbours(key), wanted);
      if (twin.insert(key).second) set.insert(key);
    }
    EXPECT_TRUE(set.is_consistent());
  }
}

TEST(LargestFirstTest, NamesTheLargestOverTheLimit) {
  Random random(4);
  LargestFirst parts(10);
  std::vector<std::uint32_t> sizes(6);
  for (std::size_t part = 0; part < sizes.size(); ++part) parts.add();
  for (int round = 0; round < 2000; ++round) {
    const std::uint32_t part = random.below(6U);
    parts.update(part, sizes[part] = random.below(14U));
    const std::uint32_t most = std::ranges::max(sizes);
    ASSERT_EQ(parts.largest() ? sizes[*parts.largest()] : 0, most < 10 ? 0 : most);
  }
}

}  // namespace
}  // namespace sufx::test
