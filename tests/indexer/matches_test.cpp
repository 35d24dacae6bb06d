#include "indexer/analysis/matches.h"

#include <gtest/gtest.h>

#include "ds/sequence/compare.h"
#include "tests/support/histories.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using MatchRow = std::tuple<std::string, std::uint64_t, std::string, std::uint64_t, std::uint64_t>;

struct Matched {
  std::vector<MatchRow> rows;
  std::uint64_t covered = 0;
};

void add_matches_at(const Documents& documents, const std::string& query, std::string_view text,
                    std::size_t at, std::size_t least, std::vector<MatchRow>& rows) {
  for (const auto& [name, document] : documents) {
    for (std::size_t offset = 0; offset < document.size(); ++offset) {
      if (at > 0 && offset > 0 && text[at - 1] == document[offset - 1]) continue;
      const std::size_t length =
          common_length(text.substr(at), std::string_view(document).substr(offset));
      if (length >= least) rows.emplace_back(query, at, name, offset, length);
    }
  }
}

Matched match_naively(const Documents& documents, const Documents& queries, std::size_t least) {
  Matched matched;
  for (const auto& [query, text] : queries) {
    std::size_t reach = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
      std::size_t row = matched.rows.size();
      add_matches_at(documents, query, text, at, least, matched.rows);
      for (; row < matched.rows.size(); ++row) {
        reach = std::max(reach, at + std::get<4>(matched.rows[row]));
      }
      matched.covered += at < reach ? 1 : 0;
    }
  }
  return matched;
}

Matched match_in(const IndexReader& index, const Documents& queries,
                 const MatchSearch::Options& options, bool wants_rows) {
  Matched matched;
  const MatchSearch::Visit add = [&](const Match& match) {
    matched.rows.emplace_back(match.query, match.query_offset, std::string(match.document),
                              match.offset, match.length);
  };
  MatchSearch finder(index, options, wants_rows ? add : nullptr);
  for (const auto& [name, text] : queries) {
    finder.start(name);
    for (std::size_t at = 0; at < text.size(); at += 700) finder.append(text.substr(at, 700));
  }
  matched.covered = finder.finish().covered;
  return matched;
}

TEST(MatchesTest, AgreeWithTryingEveryPair) {
  Random random(1);
  for (const std::size_t least : {1U, 5U, 9U, 20U, 400U}) {
    const std::size_t size = least == 1 ? 120 : 1300;
    const Documents documents = {{"bases", random.text(size, "acgt")},
                                 {"empty", ""},
                                 {"lines", random.lines(size)},
                                 {"words", fibonacci(size / 8) + all_bytes()}};
    Documents queries = {
        {"same", documents[0].second}, {"none", ""}, {"short", "a"}, {"mixed", ""}};
    for (int piece = 0; piece < 12; ++piece) {
      const std::string& text = random.pick(documents).second;
      queries.back().second += text.empty() ? random.text(30, "acgt") : random.part_of(text, 600);
    }
    const Matched expected = match_naively(documents, queries, least);
    ASSERT_FALSE(expected.rows.empty());
    for_each_layout(documents, [&](const IndexReader& index) {
      for (const std::size_t stretch : {8U, 1U << 16U}) {
        const Matched found = match_in(index, queries, {least, stretch, stretch}, true);
        ASSERT_EQ(found.rows, expected.rows) << least << ' ' << stretch;
        ASSERT_EQ(found.covered, expected.covered);
        ASSERT_EQ(match_in(index, queries, {least, stretch, stretch}, false).covered,
                  expected.covered);
      }
    });
  }
}

}  // namespace
}  // namespace sufx::test
