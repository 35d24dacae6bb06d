#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "indexer/lines/line_search.h"
#include "indexer/query/excerpts.h"
#include "indexer/query/near_matcher.h"
#include "indexer/text/words.h"
#include "indexer/write/writer_core.h"
#include "tests/support/edits.h"
#include "tests/support/indexes.h"

namespace sufx::test {
namespace {

using Rows = std::vector<std::string>;

struct NearAnswers {
  Rows hits;
  Rows lines;
};

std::string row_of(const std::string& name, const Hit& hit) {
  return name + ' ' + testing::PrintToString(hit);
}

Query near_query(std::string pattern, std::uint64_t most_edits, EditKinds kinds = EditKinds::kAll) {
  return {.patterns = {std::move(pattern)}, .most_edits = most_edits, .kinds = kinds};
}

NearAnswers ask_near(const IndexReader& index, const Query& query, Strategy strategy) {
  NearAnswers answers;
  Search hits(index, query, Wanted::kAllHits, strategy);
  while (const auto hit = hits.next()) answers.hits.push_back(row_of(hits.document()->name, *hit));
  LineSearch lines(index, query, {.lists_hits = false}, strategy);
  while (const LineResult* const found = lines.next())
    answers.lines.push_back(lines.document()->name + ':' + std::to_string(found->lines.number));
  return answers;
}

std::vector<Hit> hits_with_edges(const NearPattern& pattern, std::u32string line) {
  const auto is_edge = [&pattern, line](std::size_t at) {
    if (at >= line.size() || pattern.edges() == Edges::kAnywhere) return true;
    return pattern.edges() == Edges::kWords && !is_word_character(line[at]) &&
           (pattern.unit() == Unit::kCharacters || line[at] < 0x80);
  };
  for (char32_t& symbol : line) symbol = pattern.compared(symbol);
  std::vector<Hit> all = all_hits(pattern.symbols(), line, pattern.most_edits(), pattern.kinds());
  std::erase_if(all, [&](const Hit& hit) { return !is_edge(hit.begin - 1) || !is_edge(hit.end); });
  return all;
}

NearAnswers ask_near(const Documents& documents, const NearPattern& pattern) {
  NearAnswers answers;
  const bool drops_cr = pattern.text().find('\r') == std::string::npos;
  for (const auto& [name, text] : documents) {
    for (std::size_t begin = 0, number = 1; begin < text.size(); ++number) {
      const std::size_t end = std::min(text.find('\n', begin), text.size());
      std::string line = text.substr(begin, end - begin);
      if (drops_cr && end < text.size() && line.ends_with('\r')) line.pop_back();
      const auto offset = [&](std::size_t symbols) {
        return begin +
               (pattern.unit() == Unit::kBytes ? symbols : size_of_characters(line, symbols));
      };
      const std::vector<Hit> all = hits_with_edges(pattern, symbols_of(line, pattern.unit()));
      if (!all.empty()) answers.lines.push_back(name + ':' + std::to_string(number));
      for (const Hit& hit : best_hits(all, pattern.symbols().size())) {
        answers.hits.push_back(row_of(name, {offset(hit.begin), offset(hit.end), hit.edits}));
      }
      begin = end + 1;
    }
  }
  return answers;
}

void expect_near(const IndexReader& index, const Documents& documents, const Query& query) {
  const NearPattern pattern(query.patterns[0], query);
  SCOPED_TRACE(testing::PrintToString(pattern.text()) + " -k " +
               std::to_string(pattern.most_edits()));
  const NearAnswers wanted = ask_near(documents, pattern);
  for (const Strategy strategy : {Strategy::kLocate, Strategy::kScan, Strategy::kBranch}) {
    const NearAnswers found = ask_near(index, query, strategy);
    ASSERT_EQ(found.hits, wanted.hits);
    ASSERT_EQ(found.lines, wanted.lines);
  }
}

class NearSearchTest : public testing::TestWithParam<std::vector<std::string>> {
 protected:
  std::string words(std::size_t size) {
    std::string text;
    while (text.size() < size) text += random_.pick(GetParam());
    return text;
  }

  Query some_pattern(const Documents& documents) {
    std::string text = random_.part_of(random_.pick(documents).second, random_.one_in(4) ? 90 : 16);
    text.replace(random_.below(text.size() + 1), random_.below(2U), words(1));
    const Unit unit = random_.one_in(4) ? Unit::kBytes : Unit::kCharacters;
    return {.patterns = {text},
            .ignores_case = random_.one_in(3),
            .edges = random_.one_in(2) ? Edges::kAnywhere : static_cast<Edges>(random_.below(3)),
            .most_edits = random_.below(std::min(symbols_of(text, unit).size(), 5UL)),
            .kinds = random_.one_in(4) ? EditKinds::kSubstitutions : EditKinds::kAll,
            .unit = unit};
  }

  Random random_{1};
};

TEST_P(NearSearchTest, FindsTheHitsOfTheDefinitionAcrossSeamsAndInTheLiveTree) {
  MemoryFileSystem system;
  add_files("x", {{"old", words(500)}}, options_for(system));
  Documents documents = {{"old", "#" + words(500)}, {"p", ""}, {"q", ""}};
  add_files("x", documents, options_for(system));
  WriterCore writer("x", options_for(system, 1024));
  for (int round = 0; round < 12 && !HasFailure(); ++round) {
    for (auto& [name, text] : std::span(documents).subspan(1)) {
      std::string more = words(1 + random_.below(200U));
      if (random_.one_in(3)) more.resize(1 + more.size() / 2);
      writer.select(writer.find(name).value().id);
      writer.append(more);
      text += more;
    }
    writer.update_tree();
    for (int query = 0; query < 8; ++query)
      expect_near(writer.view(), documents, some_pattern(documents));
  }
}

INSTANTIATE_TEST_SUITE_P(
    Alphabets, NearSearchTest,
    testing::Values(Rows{"a", "b"}, Rows{"a", "c", "g", "t", "aaaaaa", "tata", "\n"},
                    Rows{"ab", "b", "c", "\r\n", "\r", "\x80"},
                    Rows{"a", "д", "ы", "€", "😀", "😁", "\xe2\x82", "дом", "дом\n"},
                    Rows{"k", "K", "\u212a", "д", "Д", " ", "-", "\n", "\r\n"},
                    Rows{"one", "two", "three", "four", "five", "six", "x", "y", "z", " ", "\n"}));

TEST(LongNearSearchTest, ALineOfHitsGoesByPartsToTheSameResult) {
  Random random(2);
  const Documents documents = {{"dense", random.text(10'000, "aaab")},
                               {"run", repeated("ab", 9000)}};
  MemoryFileSystem system;
  add_files("x", documents, options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  expect_near(index, documents, near_query("aabaa", 1));
  expect_near(index, documents, near_query("abbabab", 2));
  expect_near(index, documents, near_query("bbbbbbbb", 1, EditKinds::kSubstitutions));
}

TEST(LongNearSearchTest, FindsAPatternOfThousandsAcrossFramesAndSegments) {
  Random random(3);
  const std::string genome = random.text(150'000, "acgt");
  MemoryFileSystem system;
  add_files("x", {{"genome", genome}}, options_for(system, 66'000));
  const IndexReader index = IndexReader::open("x", system);
  std::string pattern = genome.substr(63'000, 5000);
  for (std::size_t at = 4950; at > 0; at -= 50) pattern.replace(at, at % 100 / 50, "n");
  for (const Strategy strategy : {Strategy::kLocate, Strategy::kScan, Strategy::kBranch}) {
    EXPECT_EQ(ask_near(index, near_query(pattern, 120), strategy).hits,
              Rows{"genome 63000:68000 with 99"});
    EXPECT_EQ(ask_near(index, near_query(pattern, 98), strategy).lines, Rows{});
  }
}

TEST(LongNearSearchTest, ExactHitsArePassedOnBeforeTheLineEnds) {
  std::size_t hits = 0;
  const NearPattern pattern(std::string(200, 'N'), {.most_edits = 50});
  NearMatcher matcher(pattern, Wanted::kAllHits, [&](const Hit&) { ++hits; });
  matcher.feed(0, std::string(20'000, 'N'));
  EXPECT_GT(hits, 50U);
  matcher.finish();
  EXPECT_EQ(hits, 100U);
}

TEST(ExcerptsTest, CutsWhereThePartsAreRare) {
  MemoryFileSystem system;
  add_files("x", {{"a", repeated("a_common_word ", 20'000) + "qz"}}, options_for(system));
  const NearPattern pattern("common_wordqz", {.most_edits = 1});
  EXPECT_THAT(choose_excerpts(IndexReader::open("x", system), pattern).parts,
              testing::ElementsAre("common_wordq", "z"));
}

TEST(NearPatternTest, RefusesABudgetThatMatchesAnything) {
  EXPECT_THAT(error_of([] { NearPattern("дом", {.most_edits = 3}); }),
              testing::HasSubstr("3 characters"));
  EXPECT_EQ(error_of([] { NearPattern("дом", {.most_edits = 3, .unit = Unit::kBytes}); }),
            "no error");
  EXPECT_EQ(error_of([] { check_query(near_query("", 0)); }), "the pattern is empty");
}

TEST(NearSkippingTest, ASkippedDocumentLeavesNothingForTheNext) {
  const std::string filler = Random(1).text(200'000, "abc \n");
  MemoryFileSystem system;
  add_files("x",
            {{"many", repeated("needles\n" + std::string(100, '.') + '\n', 4000)},
             {"none", filler},
             {"one", "needles\n"}},
            options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  std::vector<std::string> names;
  Search search(index, {.patterns = {"needles"}, .most_edits = 1}, Wanted::kAllHits,
                Strategy::kLocate);
  for (; search.next(); search.skip_to({{search.document()->id.number + 1, 0}, 0}))
    names.push_back(search.document()->name);
  EXPECT_EQ(names, std::vector<std::string>({"many", "one"}));
}

}  // namespace
}  // namespace sufx::test
