// Cursors and document readers against plain strings, and resumed at every result.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <map>
#include <set>
#include <sstream>
#include <thread>

#include "sufx/writer.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::ElementsAre;
using Rows = std::vector<std::string>;
using Texts = std::map<std::string, std::string>;

std::string row_at(DocumentReader& document, const Hit& hit) {
  return document.info().name + ' ' + std::to_string(hit.begin) + ' ' + std::to_string(hit.pattern);
}

std::string row_at(DocumentReader& document, const LineResult& found) {
  return document.info().name + (found.is_context ? '-' : ':') +
         std::to_string(found.lines.number) + ' ' +
         std::string(document.view({found.lines.begin, found.lines.end}));
}

std::string row_at(DocumentReader& /*document*/, const DocumentInfo& info) { return info.name; }

template <class Result>
Rows rows_from(const std::unique_ptr<DocumentCursor<Result>>& cursor) {
  Rows rows;
  while (const Result* const result = cursor->next())
    rows.push_back(row_at(cursor->document(), *result));
  EXPECT_EQ(cursor->next(), nullptr);
  return rows;
}

/// Takes each result from a cursor of its own, which `open` makes from a bookmark.
template <class Open>
void expect_resumable(Open open) {
  const Rows expected = rows_from(open(""));
  Rows rows;
  for (std::string bookmark; rows.size() <= expected.size();) {
    const auto cursor = open(open(bookmark)->bookmark());
    const auto* const result = cursor->next();
    if (result == nullptr) break;
    rows.push_back(row_at(cursor->document(), *result));
    bookmark = cursor->bookmark();
  }
  EXPECT_EQ(rows, expected);
}

/// Grows documents side by side over small segments, beside removed text and an open tree.
Index random_index(Random& random, Texts& texts) {
  Writer writer = Writer::in_memory("x", {.segment_size = 1024, .threads = 1});
  for (const char* const name : {"a", "b", "c", "gone"}) writer.append(name, texts[name]);
  for (int round = 0; round < 40; ++round) {
    const std::string name = random.one_in(6) ? "gone" : random.text(1, "abc");
    const std::string more = random.text(random.below(120U), "aabbccdd \n");
    writer.append(name, more);
    texts[name] += more;
  }
  writer.remove("gone");
  texts.erase("gone");
  return writer.view();
}

Rows grep_with_context(const Texts& texts, const std::string& pattern, const LineOptions& options) {
  Rows rows;
  for (const auto& [name, text] : texts) {
    std::vector<std::string> lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) lines.push_back(line);
    const auto has_hit = [&](std::size_t line) {
      return lines[line].find(pattern) != std::string::npos;
    };
    std::set<std::size_t> shown;
    for (std::size_t line = 0, taken = 0; line < lines.size() && taken < options.most_lines;
         ++line) {
      if (!has_hit(line)) continue;
      ++taken;
      for (std::size_t near = line - std::min(line, options.before);
           near <= std::min(line + options.after, lines.size() - 1); ++near)
        shown.insert(near);
    }
    for (const std::size_t line : shown)
      rows.push_back((name + (has_hit(line) ? ':' : '-'))
                         .append(std::to_string(line + 1) + ' ' + lines[line]));
  }
  return rows;
}

LineOptions random_line_options(Random& random) {
  return {random.below(3U), random.below(4U), random.one_in(2) ? random.below(4U) : UINT64_MAX,
          random.one_in(2)};
}

TEST(CursorTest, LinesAndTheirContextAgreeWithAPlainScan) {
  for_each_seed(60, [](std::uint64_t seed) {
    Random random(seed);
    Texts texts;
    const Index index = random_index(random, texts);
    const std::string pattern = random.text(2 + random.below(2U), "abcd");
    const LineOptions options = random_line_options(random);
    EXPECT_EQ(rows_from(index.lines({{pattern}}, options)),
              grep_with_context(texts, pattern, options));
    return !HasFailure();
  });
}

TEST(CursorTest, EveryKindOfSearchResumesAfterEveryResult) {
  for_each_seed(24, [](std::uint64_t seed) {
    Random random(seed);
    Texts texts;
    const Index index = random_index(random, texts);
    const std::array<Query, 6> queries = {
        {{{"abc", "ab c", "abcd"}},
         {{"d\na", "\n\n"}},
         {{"ab+c|^$"}, true},
         {.patterns = {"abcda"}, .most_edits = 1},
         {.patterns = {"abcda", "abcdb"}, .most_edits = 1},
         {.patterns = {"ABC"}, .ignores_case = true, .edges = Edges::kWords, .most_edits = 1}}};
    const Query& query = queries[seed % queries.size()];
    const LineOptions options = random_line_options(random);
    EXPECT_NE(index.hits(query)->next(), nullptr);
    expect_resumable([&](const std::string& from) { return index.hits(query, from); });
    expect_resumable([&](const std::string& from) { return index.lines(query, options, from); });
    expect_resumable([&](const std::string& from) { return index.documents_with(query, from); });
    return !HasFailure();
  });
}

TEST(CursorTest, ListsManyDocumentsInOrderWithoutHiddenOnes) {
  Writer writer = Writer::in_memory();
  Rows names;
  for (int number = 0; number < 400; ++number) {
    writer.append(names.emplace_back(std::to_string(number)), "x");
    if (number % 7 == 0) writer.replace(names.back(), "y");
    if (number % 11 == 0 && writer.remove(names.back())) names.pop_back();
  }
  const Index index = writer.view();
  EXPECT_EQ(rows_from(index.list()), names);
  expect_resumable([&](const std::string& from) { return index.list(from); });
}

TEST(CursorTest, ABookmarkHoldsInALaterSnapshot) {
  Writer writer = Writer::in_memory();
  writer.append("a", "tide one\ntide tw");
  const Query query{{"tide"}};
  const auto lines = writer.view().lines(query);
  EXPECT_THAT(rows_from(lines), ElementsAre("a:1 tide one", "a:2 tide tw"));
  writer.append("a", "o tide\ntide three\n");
  writer.append("b", "tide");
  EXPECT_THAT(rows_from(writer.view().lines(query, {}, lines->bookmark())),
              ElementsAre("a:2 tide two tide", "a:3 tide three", "b:1 tide"));
  writer.replace("a", "new tide");
  EXPECT_THAT(rows_from(writer.view().lines(query, {}, lines->bookmark())),
              ElementsAre("a:1 new tide", "b:1 tide"));
}

TEST(CursorTest, SkipsADocumentAndRefusesForeignBookmarks) {
  Writer writer = Writer::in_memory();
  writer.append("a", "x\nx\n");
  writer.append("b", "x\n");
  const Index index = writer.view();
  const auto hits = index.hits({{"x"}});
  EXPECT_THROW(std::ignore = hits->document().info(), std::out_of_range);
  ASSERT_NE(hits->next(), nullptr);
  EXPECT_TRUE(hits->starts_document());
  hits->skip_document();
  EXPECT_THAT(rows_from(index.hits({{"x"}}, hits->bookmark())), ElementsAre("b 0 0"));
  EXPECT_THAT(rows_from(hits), ElementsAre("b 0 0"));
  for (const std::string& bad : Rows{hits->bookmark(), "l", "l.1.1.1.1", "l.0.0.0.0.0.0.",
                                     "l.0.0.0.0.0.-1", "l.0.1.7.0.0.0"})
    EXPECT_THROW(std::ignore = index.lines({{"x"}}, {}, bad), Error) << bad;
}

TEST(CursorTest, ALineOfContextThatGrowsAHitIsNotLost) {
  Writer writer = Writer::in_memory();
  writer.append("a", "ERROR x\nso far ");
  const auto first = writer.view().lines({{"ERROR"}}, {.after = 1});
  EXPECT_THAT(rows_from(first), ElementsAre("a:1 ERROR x", "a-2 so far "));
  writer.append("a", "ERROR y\nnext\n");
  EXPECT_THAT(rows_from(writer.view().lines({{"ERROR"}}, {.after = 1}, first->bookmark())),
              ElementsAre("a:2 so far ERROR y", "a-3 next"));
}

TEST(CursorTest, ABookmarkThatNoLongerHoldsIsRefused) {
  const ScratchDirectory scratch;
  const std::string path = scratch.path("x");
  for (const char* const name : {"a", "b", "c"}) Writer(path).append(name, "ebb and ebb");
  const auto list = Index(path).list();
  const auto repeats = Index(path).repeats({.min_length = 2});
  ASSERT_TRUE(list->next() && list->next() && repeats->next());
  Writer(path).remove("a");
  EXPECT_THAT(rows_from(Index(path).list(list->bookmark())), ElementsAre("c"));
  EXPECT_THROW(std::ignore = Index(path).repeats({.min_length = 2}, repeats->bookmark()), Error);
  compact(path);
  EXPECT_THROW(std::ignore = Index(path).list(list->bookmark()), Error);
}

TEST(CursorTest, RepeatsDuplicatesAndMatchesResume) {
  Random random(1);
  Texts texts;
  const Index index = random_index(random, texts);
  const std::array<sufx::NamedText, 2> queries = {{{"p", texts["a"]}, {"q", texts["b"]}}};
  const auto spelled = [](const Match& match) {
    return std::string(match.query) + std::to_string(match.query_offset) +
           std::string(match.document) + std::to_string(match.offset);
  };
  Rows visited;
  index.find_matches(queries, 8, [&](const Match& match) { visited.push_back(spelled(match)); });
  ASSERT_GT(visited.size(), 3U);
  Rows pulled;
  const auto first = index.matches(queries, 8);
  while (pulled.size() < 3) pulled.push_back(spelled(*first->next()));
  for (const auto rest = index.matches(queries, 8, first->bookmark());
       const Match* const match = rest->next();)
    pulled.push_back(spelled(*match));
  EXPECT_EQ(pulled, visited);

  const auto repeats = index.repeats({.min_length = 4});
  ASSERT_NE(repeats->next(), nullptr);
  const auto later = index.repeats({.min_length = 4}, repeats->bookmark());
  EXPECT_EQ(later->next()->text, repeats->next()->text);

  const auto copies = index.duplicates({.min_length = 4});
  ASSERT_NE(copies->next(), nullptr);
  const auto more = index.duplicates({.min_length = 4}, copies->bookmark());
  const Duplicate* const second = copies->next();
  ASSERT_NE(second, nullptr);
  EXPECT_EQ(more->next()->range, second->range);
}

TEST(CursorTest, SitesResumeWithTheirRecordsNamed) {
  Writer writer = Writer::in_memory();
  writer.append("g.fa#one", "GATTACA");
  writer.append("g.fa#two", "CTGTAATC");
  const SiteQuery query{{"GATTACA"}};
  const auto sites = writer.view().sites(query);
  ASSERT_NE(sites->next(), nullptr);
  const auto later = writer.view().sites(query, sites->bookmark());
  const Site* const site = later->next();
  ASSERT_NE(site, nullptr);
  EXPECT_EQ(std::tie(site->record, site->range, site->is_reverse),
            std::tuple("two", Range{1, 8}, true));
  EXPECT_EQ(later->next(), nullptr);
}

TEST(CursorTest, AReaderKnowsItsBounds) {
  Writer writer = Writer::in_memory();
  writer.append("a", "one\ntwo");
  const std::unique_ptr<DocumentReader> reader = writer.view().open("a");
  writer.close();
  EXPECT_EQ(reader->view({4, 99}), "two");
  EXPECT_EQ(reader->view({7, 7}), "");
  EXPECT_EQ(reader->line_number(3), 1U);
  EXPECT_EQ(reader->line_at(6).begin, 4U);
  EXPECT_THROW(std::ignore = reader->line_at(7), std::out_of_range);
  EXPECT_THROW(std::ignore = reader->view({8, 9}), std::out_of_range);
  EXPECT_THROW(reader->read({2, 1}, {}), std::out_of_range);
}

TEST(SharingTest, ThreadsShareOneIndexOfARunningWriter) {
  const ScratchDirectory scratch;
  const std::string text = Random(1).lines(300'000);
  Writer writer(scratch.path("x"), {.segment_size = 200'000, .threads = 1});
  writer.append("a", text);
  const Index index(scratch.path("x"));
  const auto ask = [&](std::uint64_t seed) {
    Random random(seed);
    for (int round = 0; round < 40; ++round) {
      const std::string pattern = random.part_of(text, 12) + ' ';
      const std::vector<std::size_t> expected = occurrences(text, pattern);
      EXPECT_EQ(index.count(pattern), expected.size());
      std::vector<std::size_t> found;
      for (const auto hits = Index(index).hits({{pattern}}); const Hit* const hit = hits->next();)
        found.push_back(hit->begin);
      EXPECT_EQ(found, expected);
      EXPECT_EQ(index.text("a", seed * 70'000, seed * 70'000 + 9), text.substr(seed * 70'000, 9));
    }
  };
  const std::array<std::jthread, 3> threads = {std::jthread(ask, 1), std::jthread(ask, 2),
                                               std::jthread(ask, 3)};
}

TEST(ForkTest, ForkedChildrenDoNotTakeEachOthersAnswers) {
  const ScratchDirectory scratch;
  const std::string text = Random(1).lines(2'000'000);
  Writer writer(scratch.path("x"), {.threads = 1});
  writer.append("a", text);
  const Index index(scratch.path("x"));
  ASSERT_EQ(index.text("a"), text);  // This leaves threads that read ahead.
  const auto is_right = [&](const char* pattern) {
    const std::size_t expected = occurrences(text, pattern).size();
    bool all = true;
    for (int round = 0; round < 20; ++round) all = index.count(pattern) == expected && all;
    return all && index.text("a") == text;
  };
  const pid_t child = fork();
  if (child == 0) _exit(is_right("e") ? 0 : 1);
  EXPECT_TRUE(is_right("te"));
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}

}  // namespace
}  // namespace sufx::test
