// Random expressions, sets of them and flags, against a scan that uses neither our parser nor RE2.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <re2/re2.h>

#include "indexer/lines/line_search.h"
#include "indexer/query/regex_finder.h"
#include "indexer/regex/required_literals.h"
#include "indexer/text/words.h"
#include "tests/support/expressions.h"
#include "tests/support/indexes.h"

namespace sufx::test {
namespace {

using testing::ElementsAre;

/// Each line that has a match, by document and number, with the matches that are not empty.
using LineHits = std::map<std::pair<std::string, std::uint64_t>,
                          std::vector<std::pair<std::size_t, std::size_t>>>;

class NaiveScan {
 public:
  NaiveScan(const Query& query, std::vector<Expression> expressions)
      : query_(query), all_(std::move(expressions)) {
    std::ranges::copy_if(all_, std::back_inserter(with_cr_), [](const Expression& each) {
      return each.text.find("\\x{d}") != std::string::npos;
    });
  }

  [[nodiscard]] LineHits run(const Documents& documents) const {
    LineHits found;
    for (const auto& [name, text] : documents) {
      for (std::size_t begin = 0, end = 0, number = 1; begin < text.size();
           begin = end + 1, ++number) {
        end = std::min(text.find('\n', begin), text.size());
        const std::string_view line(&text[begin], end - begin);
        const bool has_cr = end < text.size() && line.ends_with('\r');
        LineHits::mapped_type hits;
        bool matches = scan(all_, line.substr(0, line.size() - (has_cr ? 1 : 0)), hits);
        if (has_cr) matches = scan(with_cr_, line, hits) || matches;
        for (auto& hit : hits) hit = {begin + hit.first, begin + hit.second};
        if (matches) found[{name, number}] = hits;
      }
    }
    return found;
  }

 private:
  [[nodiscard]] bool is_edge(Character symbol) const {
    if (query_.unit == Unit::kBytes && symbol.code >= 0x80) return true;
    return symbol.code < Character::kInvalid && !is_word_character(symbol.code);
  }

  [[nodiscard]] bool has_edges(std::string_view line, std::size_t begin, std::size_t end) const {
    if (query_.edges == Edges::kAnywhere) return true;
    if (query_.edges == Edges::kLines) return begin == 0 && end == line.size();
    const std::size_t before =
        begin == 0 || query_.unit == Unit::kBytes ? begin - 1 : start_of_character(line, begin - 1);
    return (begin == 0 ||
            is_edge(first_symbol(line.substr(before, begin - before), query_.unit))) &&
           (end == line.size() || is_edge(first_symbol(line.substr(end), query_.unit)));
  }

  [[nodiscard]] std::optional<std::size_t> match_at(const std::vector<Expression>& expressions,
                                                    std::string_view line, std::size_t at) const {
    for (const Expression& expression : expressions) {
      for (const std::size_t end : expression.ends(line, at)) {
        if (has_edges(line, at, end)) return end;
      }
    }
    return std::nullopt;
  }

  bool scan(const std::vector<Expression>& expressions, std::string_view line,
            LineHits::mapped_type& hits) const {
    bool matches = false;
    for (std::size_t at = hits.empty() ? 0 : hits.back().second; at <= line.size();) {
      const std::optional<std::size_t> end = match_at(expressions, line, at);
      matches = matches || end;
      if (end > at) hits.emplace_back(at, *end);
      at = std::max(end.value_or(0), at + 1);
    }
    return matches;
  }

  const Query& query_;
  std::vector<Expression> all_;
  std::vector<Expression> with_cr_;
};

LineHits hits_in(const IndexReader& index, const Query& query, Wanted wanted, Strategy strategy) {
  LineHits found;
  LineSearch search(index, query, {.lists_hits = wanted == Wanted::kAllHits}, strategy);
  while (const LineResult* const line = search.next()) {
    auto& hits = found[{search.document()->name, line->lines.number}];
    for (const Hit& hit : line->hits) hits.emplace_back(hit.begin, hit.end);
  }
  return found;
}

/// Near misses, matches and other words, in short lines.
std::string text_for(const std::vector<Expression>& expressions, ExpressionMaker& maker,
                     Random& random) {
  std::string text;
  for (std::size_t line_start = 0; text.size() < 700;) {
    std::string part = random.one_in(3) ? random.pick(expressions).sample(random) : maker.word();
    if (!part.empty() && random.one_in(12)) part.erase(random.below(part.size()), 1);
    text += part;
    if (random.one_in(3) || text.size() > line_start + 30) {
      line_start = (text += random.one_in(6) ? "\r\n" : "\n").size();
    }
  }
  return text;
}

/// Returns whether the index was asked for literals.
bool check_random_query(Random& random) {
  Query query{.is_regex = true,
              .ignores_case = random.one_in(4),
              .edges = random.pick(std::array{Edges::kAnywhere, Edges::kAnywhere, Edges::kAnywhere,
                                              Edges::kWords, Edges::kLines}),
              .unit = random.one_in(4) ? Unit::kBytes : Unit::kCharacters};
  ExpressionMaker maker(random, query.unit);
  std::vector<Expression> expressions;
  // One expression without a literal has the whole set scanned for, so most sets get none such.
  const bool wants_literals = !random.one_in(3);
  const std::size_t count = random.pick(std::array{1U, 1U, 2U, 3U, 20U});
  for (int tries = 0; expressions.size() < count; ++tries) {
    Expression next = maker.make(query.ignores_case);
    const RegexTree tree = RegexTree::parse({&next.text, 1}, query.ignores_case, query.unit);
    if (wants_literals && tries < 200 && required_literals(tree, [](auto&) { return 0; }).empty())
      continue;
    query.patterns.push_back(expressions.emplace_back(std::move(next)).text);
  }
  const Documents documents = {{"a", text_for(expressions, maker, random)},
                               {"b", text_for(expressions, maker, random)}};

  // Seams fall anywhere, and the last text is in a writer's tree.
  MemoryFileSystem system;
  WriterCore writer("x", options_for(system, 1024));
  const std::size_t cut = random.below(documents[0].second.size());
  writer.create("a");
  writer.append(documents[0].second.substr(0, cut));
  writer.create("b");
  writer.append(documents[1].second);
  writer.select(writer.find("a").value().id);
  writer.append(documents[0].second.substr(cut));
  writer.update_tree();
  const IndexReader index = writer.view();

  SCOPED_TRACE(testing::PrintToString(query.patterns));
  LineHits expected = NaiveScan(query, expressions).run(documents);
  EXPECT_EQ(hits_in(index, query, Wanted::kAllHits, Strategy::kLocate), expected);
  for (auto& [line, hits] : expected) hits.clear();
  EXPECT_EQ(
      hits_in(index, query, Wanted::kLines, random.one_in(2) ? Strategy::kLocate : Strategy::kScan),
      expected);
  return RegexFinder(index, query, Wanted::kLines).required() != nullptr;
}

TEST(RegexTest, RandomQueriesAgreeWithANaiveScan) {
  int indexed = 0;
  for_each_seed(200, [&](std::uint64_t seed) {
    Random random(seed);
    indexed += check_random_query(random) ? 1 : 0;
    return !HasFailure();
  });
  EXPECT_GT(indexed, 100);
}

// There is no choice among the tokens, since RE2 is wrong about some.
TEST(RegexTest, AnySyntaxIsReadAsRe2ReadsIt) {
  const std::vector<std::string> tokens = {
      "a",      "B",     "k",       "é",   "1",    "0",   "7",         "-",    ",",
      ":",      " ",     "_",       "(",   ")",    ")",   "(?i)",      "(?U)", "(?-i:",
      "(?P<n>", "[",     "[",       "]",   "]",    "[^",  "[:alpha:]", "[:",   ":]",
      "{",      "}",     "{2}",     "{1,", "{01}", "*",   "+",         "?",    ".",
      "^",      "$",     "\\",      "\\Q", "\\E",  "\\d", "\\W",       "\\pL", "\\p{^Greek}",
      "\\x",    "\\x41", "\\x{e9}", "\\b", "\\B",  "\\C", "\\t",       "À-Ϡ"};
  for_each_seed(3000, [&](std::uint64_t seed) {
    Random random(seed);
    std::string pattern;
    for (int count = 1 + random.below(7); count > 0; --count) pattern += random.pick(tokens);
    const re2::RE2 theirs(pattern, re2::RE2::Quiet);
    if (!theirs.ok()) return true;
    const RegexTree tree = RegexTree::parse({&pattern, 1}, false, Unit::kCharacters);
    const RegexProgram ours(tree, tree.branches, Edges::kAnywhere, RegexProgram::Use::kFindInLine);
    for (int round = 0; round < 30; ++round) {
      std::string line = round == 0 ? pattern : "";
      for (int count = random.below(8); count > 0; --count)
        line += random.one_in(2) ? random.part_of(pattern, 3)
                                 : random.pick(std::array{"a", "A", "b", "K", "É", "σ", "\t"});
      std::optional<Hit> expected;
      if (re2::StringPiece match;
          theirs.Match(line, 0, line.size(), re2::RE2::UNANCHORED, &match, 1)) {
        const auto begin = static_cast<std::size_t>(match.data() - line.data());
        expected = {begin, begin + match.size()};
      }
      EXPECT_EQ(ours.find(line, 0), expected) << pattern << " in " << line;
    }
    return !HasFailure();
  });
}

TEST(RegexTest, TheRarestRequiredLiteralsAreChosen) {
  const auto literals = [](const std::string& expression) {
    return required_literals(
        RegexTree::parse({&expression, 1}, false, Unit::kCharacters),
        [](const std::string& literal) { return literal == "common" ? 9 : 1; });
  };
  EXPECT_THAT(literals(R"(common.*rare\b)"), ElementsAre("rare"));
  EXPECT_THAT(literals("gr[ae]y(hound)?"), ElementsAre("gray", "grey"));
  EXPECT_THAT(literals(R"((?i)ABC+\d|x{3,})"), ElementsAre("abc", "xxx"));
  EXPECT_THAT(literals("long|a.b"), ElementsAre());
}

}  // namespace
}  // namespace sufx::test
