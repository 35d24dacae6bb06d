#include "ds/scan/seed_table.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using SeedRows = std::vector<std::array<std::size_t, 4>>;

SeedRows extend_every_pair(const std::vector<std::string_view>& queries, std::string_view text,
                           std::size_t least) {
  SeedRows rows;
  for (std::size_t number = 0; number < queries.size(); ++number) {
    const std::string_view query = queries[number];
    for (std::size_t offset = 0; offset < query.size(); ++offset) {
      for (std::size_t at = 0; at < text.size(); ++at) {
        if (offset > 0 && at > 0 && query[offset - 1] == text[at - 1]) continue;
        std::size_t length = 0;
        while (offset + length < query.size() && at + length < text.size() &&
               query[offset + length] == text[at + length]) {
          ++length;
        }
        if (length >= least) rows.push_back({number, offset + length, at + length, length});
      }
    }
  }
  std::ranges::sort(rows);
  return rows;
}

TEST(SeedTableTest, FindsWhatExtendingEveryPairDoes) {
  Random random(1);
  for (const auto& [name, text] : hard_texts(400)) {
    const std::string joined = random.part_of(text, 90) + random.part_of(text, 90);
    const std::vector<std::string_view> queries = {joined, "", std::string_view(text).substr(330)};
    for (const std::uint32_t least : {1U, 7U, 8U, 9U, 16U, 17U, 20U, 70U}) {
      std::vector<SeedTable::Match> matches;
      std::int64_t budget = INT64_MAX;
      SeedTable(queries, least).find(text, 0, budget, matches);
      SeedRows rows;
      for (const auto [query, query_end, text_end, length] : matches)
        rows.push_back({query, query_end, text_end, length});
      std::ranges::sort(rows);
      ASSERT_EQ(rows, extend_every_pair(queries, text, least)) << name << ' ' << least;
    }
  }
}

TEST(SeedTableTest, StopsWhenTheBudgetIsSpent) {
  const std::string run(5000, 'a');
  std::vector<SeedTable::Match> matches;
  std::int64_t budget = 1000;
  SeedTable({run}, 20).find(run, 0, budget, matches);
  EXPECT_LT(budget, 0);
  EXPECT_LE(matches.size(), 1001U);
}

}  // namespace
}  // namespace sufx::test
