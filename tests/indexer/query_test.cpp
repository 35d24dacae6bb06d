// Several patterns, case, edges and expressions, against reading the text.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <re2/re2.h>

#include "indexer/query/count.h"
#include "indexer/query/search.h"
#include "indexer/text/folding.h"
#include "indexer/text/words.h"
#include "tests/support/histories.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using Spans = std::vector<std::tuple<std::string, std::uint64_t, std::uint64_t>>;

const std::vector<std::string>& tricky_words() {
  static const std::vector<std::string> words = {"k", "K",   "\u212a", "sun", "ſUN",  "Ⱥ",
                                                 "ⱥ", "σας", "ΣΑΣ",    "ß",   "ẞ",    "_",
                                                 " ", " ",   "-",      "\n",  "\r\n", "12"};
  return words;
}

std::string tricky_text(Random& random, std::size_t words) {
  std::string text;
  while (words-- > 0) text += random.pick(tricky_words());
  return text;
}

Spans spans_in(const IndexReader& index, const Query& query, Strategy strategy) {
  Spans spans;
  Search search(index, query, Wanted::kAllHits, strategy);
  while (const auto hit = search.next()) {
    if (hit->end > hit->begin) spans.emplace_back(search.document()->name, hit->begin, hit->end);
  }
  return spans;
}

bool stands_alone(std::string_view before, std::string_view after, Edges edges) {
  if (edges == Edges::kWords) return !ends_in_word(before) && !starts_in_word(after);
  return edges == Edges::kAnywhere ||
         ((before.empty() || before.ends_with('\n')) &&
          (after.empty() || after.starts_with('\n') || after.starts_with("\r\n")));
}

/// RE2 has its own tables for case, so it is a second opinion on ours.
Spans literal_spans(const Documents& documents, const Query& query) {
  std::deque<re2::RE2> patterns;
  for (const std::string& pattern : query.patterns) {
    patterns.emplace_back((query.ignores_case ? "(?i)" : "") + re2::RE2::QuoteMeta(pattern));
  }
  Spans spans;
  for (const auto& [name, text] : documents) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      std::set<std::size_t> ends;
      for (const re2::RE2& pattern : patterns) {
        re2::StringPiece match;
        if (!pattern.Match(text, at, text.size(), re2::RE2::ANCHOR_START, &match, 1)) continue;
        const std::string_view all = text;
        const std::size_t end = at + match.size();
        if (stands_alone(all.substr(0, at), all.substr(end), query.edges) &&
            ends.insert(end).second)
          spans.emplace_back(name, at, end);
      }
    }
  }
  return spans;
}

void expect_spans(const Documents& documents, const std::vector<std::pair<Query, Spans>>& cases) {
  for_each_layout(documents, [&](const IndexReader& index) {
    for (const auto& [query, expected] : cases) {
      for (const Strategy strategy : {Strategy::kLocate, Strategy::kScan}) {
        ASSERT_EQ(spans_in(index, query, strategy), expected)
            << testing::PrintToString(query.patterns);
      }
    }
  });
}

TEST(QueryTest, LiteralsAgreeWithTryingEveryOffset) {
  Random random(1);
  const Documents documents = {
      {"a", tricky_text(random, 900)}, {"b", ""}, {"c", tricky_text(random, 300)}};
  std::vector<std::pair<Query, Spans>> cases;
  for (int round = 0; round < 40; ++round) {
    Query query{.ignores_case = random.one_in(2), .edges = static_cast<Edges>(random.below(3))};
    for (int count = random.pick(std::array{1, 1, 3, 12}); count > 0; --count) {
      query.patterns.push_back(tricky_text(random, 1 + random.below(3U)));
    }
    cases.emplace_back(query, literal_spans(documents, query));
  }
  expect_spans(documents, cases);
}

TEST(QueryTest, ManyCountsAgreeWithOneEach) {
  Random random(3);
  const Documents documents = {{"a", tricky_text(random, 1500)}, {"b", tricky_text(random, 300)}};
  std::vector<std::string> patterns;
  std::vector<std::uint64_t> expected;
  while (patterns.size() < 300) {
    const std::string& pattern = patterns.emplace_back(random.part_of(documents[0].second, 30) +
                                                       (random.one_in(5) ? "k" : ""));
    expected.push_back(occurrences(documents[0].second, pattern).size() +
                       occurrences(documents[1].second, pattern).size());
  }
  for_each_layout(documents, [&](const IndexReader& index) {
    EXPECT_EQ(count_each(index, patterns), expected);
  });
}

TEST(QueryTest, HitsAreCountedForEachPatternAsIfItWereAlone) {
  Random random(4);
  const Documents documents = {{"a", random.text(1500, "aAb ")}, {"b", random.text(300, "aAb ")}};
  Query query{.ignores_case = true, .edges = Edges::kWords};
  query.takes = [](std::string_view name) { return name == "a"; };
  const std::string text = ' ' + FoldedText(documents[0].second, Unit::kBytes).bytes() + ' ';
  std::vector<std::uint64_t> expected;
  while (expected.size() < 60) {
    const std::string& pattern =
        query.patterns.emplace_back(random.text(1 + expected.size() % 4, "aAb "));
    expected.push_back(
        occurrences(text, ' ' + FoldedText(pattern, Unit::kBytes).bytes() + ' ').size());
  }
  for_each_layout(documents,
                  [&](const IndexReader& index) { EXPECT_EQ(count_hits(index, query), expected); });
}

TEST(FoldingTest, IsSimpleAndKnowsEverySpelling) {
  EXPECT_EQ(FoldedText("ẞßİıΣςǅ\u212a\xff", Unit::kCharacters).bytes(), "ßßİıσσǆk\xff");
  EXPECT_EQ(FoldedText("ÄA", Unit::kBytes).bytes(), "Äa");
  EXPECT_THAT(spellings_of_first("ς", Unit::kCharacters),
              testing::UnorderedElementsAre("σ", "ς", "Σ"));
  // The search relies on these being the only letters that fold into ASCII.
  for (char32_t code = 0x80; code < Character::kInvalid; ++code) {
    ASSERT_EQ(fold(code) < 0x80, code == 0x212A || code == 0x17F) << static_cast<unsigned>(code);
    ASSERT_EQ(fold(fold(code)), fold(code)) << static_cast<unsigned>(code);
  }
}

}  // namespace
}  // namespace sufx::test
