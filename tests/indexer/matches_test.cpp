#include "indexer/analysis/matches.h"

#include <gtest/gtest.h>

#include "ds/sequence/compare.h"
#include "tests/support/bases.h"
#include "tests/support/histories.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using MatchRow = std::tuple<std::string, std::uint64_t, std::string, std::uint64_t, std::uint64_t>;

struct Matched {
  std::vector<MatchRow> rows;
  std::uint64_t covered = 0;
  /// Each query's name, size, covered bytes and their ranges.
  std::vector<std::tuple<std::string, std::uint64_t, std::uint64_t, std::vector<Range>>> queries;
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
    auto& [name, size, covered, ranges] =
        matched.queries.emplace_back(query, text.size(), 0, std::vector<Range>());
    std::size_t reach = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
      std::size_t row = matched.rows.size();
      add_matches_at(documents, query, text, at, least, matched.rows);
      for (; row < matched.rows.size(); ++row) {
        reach = std::max(reach, at + std::get<4>(matched.rows[row]));
      }
      if (at >= reach) continue;
      if (ranges.empty() || ranges.back().end < at) ranges.push_back({at, at});
      ++ranges.back().end;
      ++covered;
    }
    matched.covered += covered;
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
  const MatchSearch::VisitQuery add_query = [&](const QueryCoverage& found) {
    matched.queries.emplace_back(found.query, found.bytes.total, found.bytes.covered,
                                 std::vector(found.ranges.begin(), found.ranges.end()));
  };
  MatchSearch finder(index, options, wants_rows ? add : nullptr, wants_rows ? nullptr : add_query);
  for (const auto& [name, text] : queries) {
    finder.start(name);
    for (std::size_t at = 0; at < text.size(); at += 700) finder.append(text.substr(at, 700));
  }
  matched.covered = finder.finish().covered;
  return matched;
}

using enum MatchSearch::Way;
constexpr std::array<std::pair<std::size_t, MatchSearch::Way>, 7> kWays = {{{8, kTree},
                                                                            {1 << 16, kTree},
                                                                            {1 << 8, kInPlace},
                                                                            {1 << 16, kInPlace},
                                                                            {8, kScan},
                                                                            {1 << 16, kScan},
                                                                            {1 << 16, kCheapest}}};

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
      for (const auto& [stretch, way] : kWays) {
        const MatchSearch::Options options{{least}, stretch, stretch, way};
        const Matched found = match_in(index, queries, options, true);
        ASSERT_EQ(found.rows, expected.rows) << least << ' ' << stretch;
        ASSERT_EQ(found.covered, expected.covered);
        if (way == kTree) continue;
        const Matched alone = match_in(index, queries, options, false);
        ASSERT_EQ(std::tie(alone.covered, alone.queries),
                  std::tie(expected.covered, expected.queries));
      }
    });
  }
}

/// Returns the text in plain bases, with `other` for all else.
std::string as_bases(std::string text, char other) {
  for (char& byte : text) byte = code_allows('N', byte) ? plain_code(byte) : other;
  return text;
}

/// Returns the rows of one strand of a query, each under the query's name and the strand's sign.
std::vector<MatchRow> match_strand_naively(const Documents& plain, const std::string& name,
                                           const std::string& text, bool is_reverse,
                                           bool is_unique) {
  const std::string strand = as_bases(is_reverse ? reverse_complement(text) : text, '?');
  std::vector<MatchRow> rows =
      match_naively(plain, {{name + (is_reverse ? "-" : "+"), strand}}, 7).rows;
  std::erase_if(rows, [&](const MatchRow& row) {
    const std::string bases = strand.substr(std::get<1>(row), std::get<4>(row));
    std::size_t count = occurrences(strand, bases).size();
    for (const auto& [document, all] : plain) count += occurrences(all, bases).size();
    return is_unique && count > 2;
  });
  for (auto& [query, at, document, offset, length] : rows)
    at = is_reverse ? text.size() - at - length : at;
  return rows;
}

TEST(MatchesTest, BothStrandsOfDnaAgreeWithTheTwinEveryWay) {
  Random random(2);
  const std::string bases = random.text(1100, "ACGT");
  const Documents documents = {{"a", bases + "NNNNNNNNN" + bases.substr(300, 40)},
                               {"b", random.text(300, "ACGUacgtu")}};
  const std::string query = reverse_complement(bases.substr(250, 800)) + "NNNNNNNNN" +
                            documents[1].second.substr(30, 99) + bases.substr(0, 50) + "n" +
                            bases.substr(20, 60);
  const Documents plain = {{"a", as_bases(documents[0].second, '!')},
                           {"b", as_bases(documents[1].second, '!')}};
  for (const bool is_unique : {false, true}) {
    std::vector<MatchRow> expected = match_strand_naively(plain, "q", query, false, is_unique);
    std::ranges::copy(match_strand_naively(plain, "q", query, true, is_unique),
                      std::back_inserter(expected));
    std::string covered(query.size(), '0');
    for (const MatchRow& row : expected)
      covered.replace(std::get<1>(row), std::get<4>(row), std::get<4>(row), '1');
    for_each_layout(documents, [&](const IndexReader& index) {
      for (const MatchSearch::Way way : {kTree, kInPlace, kScan}) {
        const MatchSearch::Options options{{7, Strands::kBoth, is_unique}, 200, 200, way};
        std::vector<MatchRow> rows;
        MatchSearch search(index, options, [&](const Match& match) {
          rows.emplace_back(std::string(match.query) + (match.is_reverse ? "-" : "+"),
                            match.query_offset, match.document, match.offset, match.length);
        });
        search.start("q");
        search.append(query);
        ASSERT_EQ(search.finish().covered, std::ranges::count(covered, '1'));
        ASSERT_EQ(rows, expected);
        ASSERT_EQ(match_in(index, {{"q", query}}, options, false).covered,
                  std::ranges::count(covered, '1'));
      }
    });
  }
}

TEST(MatchesTest, LongMatchesAreJoinedAcrossFramesAndTasks) {
  const std::string text = Random(3).text(1'300'000, "acgt");
  MemoryFileSystem system;
  add_files("x", {{"one", text.substr(0, 70'000)}, {"two", text.substr(70'000)}},
            options_for(system, 2 << 20));
  const IndexReader index = IndexReader::open("x", system);
  for (const std::uint64_t least : {40U, 69'000U}) {
    const std::vector<MatchRow> expected = {{"q", 0, "one", 100, 69'900},
                                            {"q", 69'900, "two", 0, 1'230'000}};
    EXPECT_EQ(match_in(index, {{"q", text.substr(100)}}, {{least}}, true).rows, expected);
  }
}

TEST(MatchesTest, OnlyRepetitiveListingsLoadATreeAndShortOnesReadLittle) {
  const Documents documents = {
      {"bases", Random(2).text(1'000'000, "acgt") + std::string(30'000, 'n')}};
  MemoryFileSystem system;
  add_files("x", documents, options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  bool has_loaded = false;
  index.monitor() = Monitor({.watch = [&](const Progress& progress) {
    has_loaded = has_loaded || progress.stage == "loading a tree";
  }});
  const auto covered = [&](const std::string& query) {
    return match_in(index, {{"q", query}}, {{4}}, false).covered;
  };
  const std::uint64_t before = system.bytes_read();
  EXPECT_EQ(covered("acgtxx"), 4U);
  EXPECT_LT(system.bytes_read() - before, index.totals().frame_bytes / 4);
  EXPECT_EQ(covered(std::string(5000, 'x') + "acgt"), 4U);
  EXPECT_EQ(covered(std::string(5000, 'n') + "x"), 5000U);
  EXPECT_FALSE(has_loaded);
  EXPECT_EQ(match_in(index, {{"q", std::string(5000, 'n')}}, {{20}}, true).covered, 5000U);
  EXPECT_TRUE(has_loaded);
}

TEST(MatchesTest, EachSegmentMayBeMatchedAnotherWay) {
  Random random(4);
  const Documents documents = {{"many", random.text(300'000, "acgt")},
                               {"few", random.text(300'000, "wxyz") + "acgtac"},
                               {"small", "tacgtaca"}};
  MemoryFileSystem system;
  for (const auto& document : documents) add_files("x", {document}, options_for(system));
  const Documents queries = {{"q", "acgtaca"}};
  EXPECT_EQ(
      match_in(IndexReader::open("x", system), queries, {.of_user = {5}, .smallest_tree = 1}, true)
          .rows,
      match_naively(documents, queries, 5).rows);
}

}  // namespace
}  // namespace sufx::test
