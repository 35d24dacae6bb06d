#include "ds/packed/polp.h"

#include <gtest/gtest.h>

#include <array>
#include <tuple>

#include "ds/packed/look_ahead.h"
#include "tests/ds/naive_polp.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

struct Shape {
  unsigned chunk;
  unsigned inner;
  Rank entries;
  unsigned least_height;
};

constexpr std::array<Shape, 3> kShapes = {
    {{4, 4, 900, 5}, {13, 7, 2000, 3}, {Chunk::kCapacity, BottomNode::kCapacity, 7500, 2}}};

class PolpTest : public testing::TestWithParam<std::tuple<Isa, std::size_t>> {
 protected:
  Symbol random_symbol() {
    constexpr std::array<Symbol, 4> kCommon = {0, 'a', 'b', 255};
    return random_.one_in(4) ? static_cast<Symbol>(random_.below(256)) : random_.pick(kCommon);
  }

  // Mostly small steps, and some that pass the widths of a byte and of two.
  Lcp deeper_than(Lcp lcp) {
    constexpr std::array<Lcp, 8> kSteps = {0, 0, 1, 1, 2, 84, 253, 70'000};
    return lcp + random_.pick(kSteps);
  }

  void check_membership(Rank entry, const Membership& found) {
    ASSERT_EQ(found.rank, twin_.rank(entry, twin_.entries[entry].symbol.value()));
    const auto best = std::max(twin_.shared(entry, Side::kLeft), twin_.shared(entry, Side::kRight));
    ASSERT_EQ(found.extended.lcp, best ? *best + 1 : 0);
    ASSERT_EQ(twin_.shared(entry, found.extended.side), best);
  }

  void insert_at(Rank rank) {
    const Link link{deeper_than(twin_.entries[rank - 1].lcp),
                    rank < twin_.size() && random_.one_in(2) ? Side::kRight : Side::kLeft};
    const auto symbol = random_.one_in(10) ? std::nullopt : std::optional(random_symbol());
    const auto sample = random_.one_in(5) ? std::optional(random_.below(UINT32_MAX)) : std::nullopt;
    Hint hint;
    for (int level = 0; level < 8; ++level)
      hint.add(random_.below(random_.one_in(8) ? UpperNode::kCapacity : 3));
    const PackedPolp::Insertion done = list_.insert({rank, link, symbol, sample}, &hint);
    ASSERT_EQ(done.lcp_is_new, twin_.insert(rank, link, symbol, sample).lcp_is_new);
    if (symbol) check_membership(rank, done.membership);
  }

  void change(Rank entry) {
    NaivePolp::Entry& twin = twin_.entries[entry];
    if (!twin.symbol) {
      const Symbol symbol = random_symbol();
      twin.symbol = symbol;
      check_membership(entry, list_.join(entry, symbol));
    } else if (random_.one_in(10)) {
      list_.set_sample(entry, 7);
      twin.sample = twin.sample.value_or(7);
    }
  }

  void check_queries() {
    const Rank entry = random_.below(twin_.size());
    const Symbol symbol = random_symbol();
    ASSERT_EQ(list_.symbol(entry), twin_.entries[entry].symbol);
    ASSERT_EQ(list_.sample(entry), twin_.entries[entry].sample);
    ASSERT_EQ(list_.rank(entry, symbol), twin_.rank(entry, symbol));
    ASSERT_EQ(list_.members(symbol), twin_.rank(twin_.size(), symbol));
    ASSERT_EQ(list_.rank(list_.size(), symbol), list_.members(symbol));
    const Rank index = random_.below(list_.members(symbol) + 1);
    ASSERT_EQ(list_.select(index, symbol), twin_.select(index, symbol));
    ASSERT_EQ(list_.predecessor(entry, symbol), twin_.nearest(entry, Side::kLeft, symbol));
    ASSERT_EQ(list_.successor(entry, symbol), twin_.nearest(entry, Side::kRight, symbol));
    const Rank end =
        entry + 1 + random_.below(std::min(twin_.size() - entry, 1U << random_.below(13U)));
    ASSERT_EQ(list_.read(entry, end), twin_.read(entry, end));
    const Lcp lcp = twin_.lcp_between(entry, end);
    if (end < twin_.size()) {
      ASSERT_EQ(list_.lcp_between(entry, end), lcp);
    }
    for (const Side side : {Side::kLeft, Side::kRight}) {
      ASSERT_EQ(list_.reach(entry, side, lcp), twin_.reach(entry, side, lcp));
      ASSERT_EQ(list_.reach(entry, side, lcp + 1), twin_.reach(entry, side, lcp + 1));
    }
  }

  template <class Place>
  void grow(Rank size, Place place) {
    while (twin_.size() < size && !HasFailure()) {
      insert_at(place());
      change(random_.below(twin_.size()));
      if (twin_.size() < 100 || random_.one_in(10)) check_queries();
    }
    EXPECT_TRUE(list_.is_consistent());
    EXPECT_EQ(list_.read(0, list_.size()), twin_.read(0, twin_.size()));
  }

  Rank anywhere() { return 1 + random_.below(twin_.size()); }

  const Shape shape_ = kShapes.at(std::get<1>(GetParam()));
  const PackedOptions options_{shape_.chunk, shape_.inner, std::get<0>(GetParam())};
  Random random_{shape_.chunk};
  PackedPolp list_{options_};
  NaivePolp twin_;
};

TEST_P(PolpTest, AgreesWithItsTwinUnderRandomInsertions) {
  grow(shape_.entries, [&] { return anywhere(); });
  EXPECT_GE(list_.height(), shape_.least_height);
}

TEST_P(PolpTest, AgreesWithItsTwinAtBothEnds) {
  grow(shape_.entries / 3, [&] { return random_.one_in(2) ? 1 : twin_.size(); });
}

// The last symbol takes the row that stood for all missing ones.
TEST_P(PolpTest, CountsEverySymbolUnderOneNode) {
  for (unsigned step = 0; step < 2 * kSymbols; ++step) {
    const auto symbol = static_cast<Symbol>(step * 7);
    ASSERT_EQ(list_.members(symbol), step / kSymbols);
    const Rank rank = anywhere();
    twin_.insert(rank, {}, symbol, {});
    check_membership(rank, list_.insert({rank, {}, symbol}).membership);
  }
  grow(shape_.entries / 3, [&] { return anywhere(); });
}

TEST_P(PolpTest, GrowsOnAfterABulkLoad) {
  for (const Rank size : {1U, 2U, 40U, shape_.entries / 3}) {
    grow(size, [&] { return anywhere(); });
    list_ = PackedPolp(twin_.read(0, twin_.size()), twin_.lcps(), options_);
    ASSERT_TRUE(list_.is_consistent());
  }
  grow(shape_.entries / 2, [&] { return anywhere(); });
}

INSTANTIATE_TEST_SUITE_P(Shapes, PolpTest,
                         testing::Combine(testing::ValuesIn(supported_isas()),
                                          testing::Range(std::size_t{0}, kShapes.size())),
                         [](const auto& each) {
                           return std::string(name_of(std::get<0>(each.param))) + "_chunks_of_" +
                                  std::to_string(kShapes.at(std::get<1>(each.param)).chunk);
                         });

// The trail cannot change an answer, so only this would notice if it went astray.
TEST(LookAheadTest, FindsTheChunksThatInsertionsReach) {
  for (const Isa isa : supported_isas()) {
    const std::string text = Random(1).lines(60'000 + LookAhead::kBlock);
    const std::span symbols(reinterpret_cast<const Symbol*>(text.data()), text.size());
    PackedPolp list({.node_capacity = 8, .isa = isa});
    const auto look_ahead = std::make_unique<LookAhead>();
    Rank rank = 1;
    std::size_t right = 0;
    for (std::size_t at = 0; at < symbols.size(); ++at) {
      if (at == 60'000)
        look_ahead->predict(list, 1, symbols.subspan(at), std::array{LookAhead::Known{0, rank}});
      if (at >= 60'000 && look_ahead->predicted(list, at - 60'000, rank)) ++right;
      const Rank member = list.insert({rank, {}, symbols[at]}).membership.rank;
      rank = 1 + list.members_below(symbols[at]) + member;
    }
    EXPECT_GT(right, LookAhead::kBlock * 9 / 10) << name_of(isa);
  }
}

}  // namespace
}  // namespace sufx::test
