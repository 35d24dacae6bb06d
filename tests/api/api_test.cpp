// The installed headers, used as a program outside the project would.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <thread>
#include <tuple>
#include <utility>

#include "sufx/index.h"
#include "sufx/writer.h"
#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

class ApiTest : public testing::Test {
 protected:
  Index notes() {
    Writer writer(path_);
    writer.append("monday", "high tide at noon\nlow TIDE at six\n");
    writer.append("tuesday", "high tyde at one\n");
    return writer.view();
  }

  std::string file(const std::string& name, const std::string& text) {
    std::ofstream(scratch_.path(name)) << text;
    return scratch_.path(name);
  }

  ScratchDirectory scratch_;
  std::string path_ = scratch_.path("x.sufx");
};

TEST_F(ApiTest, ChangesAreSeenAtOnceAndByLaterReadersOnly) {
  Writer writer(path_);
  writer.append("a", "one ");
  const Index before = writer.view();
  writer.append("b", "");
  writer.append("a", "two\n");
  writer.replace("b", "two");
  EXPECT_EQ(before.count("two"), 0U);
  EXPECT_EQ(writer.view().count("two"), 2U);
  EXPECT_EQ(Index(path_).count("e t"), 1U);
  EXPECT_THAT([&] { Writer second(path_); }, ThrowsMessage<Error>(HasSubstr("writ")));
  EXPECT_FALSE(writer.remove("c"));
  writer.close();
  EXPECT_THAT([&] { writer.append("a", "x"); }, ThrowsMessage<Error>(HasSubstr("closed")));
  EXPECT_EQ(before.text("a"), "one ");
  EXPECT_THAT(Index(path_).documents(),
              ElementsAre(DocumentInfo{"a", 1, 8, 1}, DocumentInfo{"b", 2, 3, 1}));
  EXPECT_EQ(Index(path_).document("b@1"), (DocumentInfo{"b", 1, 0, 0}));
  EXPECT_TRUE(Writer(path_).remove("b"));
  EXPECT_EQ(Index(path_).document("b"), std::nullopt);
  verify(path_);
}

TEST_F(ApiTest, ManyCommitsKeepTheFileSmallWhileThreadsSearch) {
  Writer writer(path_, {.segment_size = 4000, .threads = 2});
  std::atomic<bool> is_done = false;
  std::jthread reader([&] {
    for (std::uint64_t seen = 0; !is_done;) {
      const std::uint64_t now = writer.view().count("tide\n");
      EXPECT_LE(std::exchange(seen, now), now);
    }
  });
  for (int line = 0; line < 1200; ++line) {
    writer.append(line % 2 == 0 ? "even" : "odd", "the hour of the tide\n");
    writer.commit();
  }
  is_done = true;
  reader.join();
  std::filesystem::copy_file(path_, scratch_.path("crashed"));
  verify(scratch_.path("crashed"));
  EXPECT_EQ(Index(scratch_.path("crashed")).count("tide\n"), 1200U);
  EXPECT_LT(std::filesystem::file_size(path_), 300U << 10U);
}

TEST_F(ApiTest, AWriterOutlivesItsDirectoryAndAFailureToTidy) {
  const std::filesystem::path home = std::filesystem::current_path();
  std::vector<std::string> warnings;
  std::filesystem::current_path(scratch_.path(""));
  Writer writer("x.sufx", {.notify = [&](const std::string& text) { warnings.push_back(text); }});
  std::filesystem::current_path(home);
  std::filesystem::create_directory(path_ + ".sufx-draft");
  std::uint64_t lines = 0;
  for (; warnings.empty() && lines < 5000; ++lines) {
    writer.append("a", "tide\n");
    writer.commit();
  }
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("dead space")));
  writer.close();
  EXPECT_EQ(Index(path_).count("tide"), lines);
}

TEST_F(ApiTest, AHitNamesItsPatternAmongRepeatedOnes) {
  for (const auto edits : {std::optional<std::uint64_t>(), std::optional<std::uint64_t>(0)}) {
    std::vector<std::uint64_t> numbers;
    std::filesystem::remove(path_);
    notes().find({.patterns = {"noon", "NOON", "six"}, .ignores_case = true, .most_edits = edits},
                 [&](std::string_view, const Hit& hit) {
                   numbers.push_back(hit.pattern);
                   return Next::kResult;
                 });
    EXPECT_THAT(numbers, ElementsAre(0, 2));
  }
}

TEST_F(ApiTest, AddsFilesAndGoesOnAfterABadRequest) {
  std::vector<std::string> warnings;
  Writer writer(path_, {.notify = [&](const std::string& text) { warnings.push_back(text); }});
  const std::string genes = file("g.fa", ">one\ngattaca\n");
  file("skipped.log", "x");
  EXPECT_EQ(writer.add_files(scratch_.path(""), {}, {"*.fa"}), 7U);
  EXPECT_EQ(writer.add_files(scratch_.path(""), {}, {"*.fa"}), 0U);
  EXPECT_THAT(warnings, testing::Contains(HasSubstr("g.fa")));
  EXPECT_THAT([&] { writer.add_files(genes + "x"); }, ThrowsMessage<Error>(HasSubstr("g.fax")));
  EXPECT_THROW(writer.add_files(genes, {.encoding = "none such"}), Error);
  EXPECT_THROW(writer.append("", "x"), Error);
  EXPECT_EQ(writer.add_files(file("latin", "caf\xe9"), {.encoding = "latin1"}), 5U);
  EXPECT_THAT(writer.view().count_each({{"GATTACA", "café"}}), ElementsAre(1, 1));
  EXPECT_THROW(Writer{genes}, Error);
  EXPECT_THROW(Index{genes}, Error);
}

TEST_F(ApiTest, FindsHitsAndLinesAsFarAsTheVisitorWants) {
  const Index index = notes();
  const Query query{.patterns = {"tide"}, .ignores_case = true, .most_edits = 1};
  const auto hits = [&](Next next) {
    std::string all;
    index.find(query, [&](std::string_view document, const Hit& hit) {
      all += index.text(document, hit.begin, hit.end) + std::to_string(hit.edits);
      return next;
    });
    return all;
  };
  EXPECT_EQ(hits(Next::kResult), "tide0TIDE0tyde1");
  EXPECT_EQ(hits(Next::kDocument), "tide0tyde1");
  EXPECT_EQ(hits(Next::kNothing), "tide0");
  std::vector<std::string> lines;
  const Query later{{"at [so]\\w+"}, true};
  index.find_lines(later, [&](const FoundLine& line) {
    lines.push_back(std::string(line.document) + std::to_string(line.number) +
                    std::string(line.text.substr(line.hits[0].begin - line.offset)));
    return Next::kResult;
  });
  EXPECT_THAT(lines, ElementsAre("monday2at six", "tuesday1at one"));
}

TEST_F(ApiTest, AnswersAboutTheWholeText) {
  const Index index = notes();
  EXPECT_THAT(index.next_symbols("high t"),
              ElementsAre(Continuation{"i", 1}, Continuation{"y", 1}));
  EXPECT_THAT(index.next_words("tide"), ElementsAre(Continuation{"at", 1}));
  EXPECT_EQ(index.lce("monday", 0, "tuesday", 0), 6U);
  EXPECT_EQ(index.lce("monday", 13, "tuesday", 13, Direction::kBackward), 6U);
  std::vector<std::string> found;
  index.find_repeats({.min_length = 6}, [&](const Repeat& repeat) {
    found.push_back(std::string(repeat.text) + std::string(repeat.occurrences[1].document));
  });
  const std::array<NamedText, 1> queries = {{{"q", "a low TIDE"}}};
  const Coverage coverage = index.find_matches(queries, 6, [&](const Match& match) {
    found.push_back(index.text(match.document, match.offset, match.offset + match.length));
  });
  EXPECT_THAT(found, ElementsAre("high ttuesday", "de at tuesday", "low TIDE"));
  EXPECT_EQ(coverage.covered, 8U);
  SuffixTree tree = index.tree("tuesday");
  tree.append("one");
  EXPECT_EQ(tree.count("one"), 2U);
}

TEST_F(ApiTest, RewritesKeepTheAnswers) {
  static_cast<void>(notes());
  const std::vector paths = {scratch_.path("copy"), scratch_.path("other")};
  snapshot(path_, paths[0]);
  Writer(paths[1]).append("friday", "high water");
  Writer(paths[0]).replace("monday", "high wind");
  merge(scratch_.path("all"), paths);
  compact(scratch_.path("all"));
  const Index all(scratch_.path("all"));
  EXPECT_EQ(all.count("high w"), 2U);
  EXPECT_EQ(all.document("monday").value().version, 1U);
}

TEST_F(ApiTest, EveryHeaderThrowsByTheSameRules) {
  const Index index = notes();
  EXPECT_THROW(std::ignore = index.count(""), Error);
  EXPECT_THROW(std::ignore = index.text("sunday"), Error);
  EXPECT_THROW(std::ignore = index.text("tuesday", 18), std::out_of_range);
  EXPECT_THROW(std::ignore = index.text("tuesday", 2, 1), std::out_of_range);
  EXPECT_THROW(std::ignore = index.lce("monday", 0, "tuesday", 18), std::out_of_range);
  EXPECT_THROW(index.find_repeats({.most_occurrences = 0}, {}), Error);
  EXPECT_THROW(Writer(scratch_.path("y"), {.segment_size = 1}), Error);

  SuffixTree tree;
  tree.append("ab");
  EXPECT_THROW(std::ignore = tree.locate(""), Error);
  EXPECT_THROW(std::ignore = tree.text(1), std::out_of_range);
  EXPECT_THROW(std::ignore = tree.text(0, 3), std::out_of_range);
  EXPECT_THROW(std::ignore = tree.leaf(3), std::out_of_range);
  EXPECT_THROW(std::ignore = SuffixTree().parent(tree.leaf(2)), std::invalid_argument);

  SequenceFamily family;
  SequenceFamily other;
  const Sequence text = family.make("ab");
  EXPECT_THROW(std::ignore = text.insert(3, "c"), std::out_of_range);
  EXPECT_THROW(std::ignore = text.substring(2, 1), std::out_of_range);
  EXPECT_THROW(std::ignore = text.lce(0, text, 3), std::out_of_range);
  EXPECT_EQ(text.text(1, 99), "b");
  EXPECT_THROW(std::ignore = text.text(1, 0), std::out_of_range);
  EXPECT_THROW(std::ignore = text == other.make("ab"), std::invalid_argument);
}

template <class Char>
void check_banana(std::basic_string_view<Char> word) {
  BasicSuffixTree<Char> tree;
  tree.append(word.substr(0, 1));
  tree.start_document();
  tree.append(word);
  const auto label = [&](std::optional<Node> node) { return tree.label(node.value()); };
  const Node ana = tree.locus(word.substr(3)).value();
  EXPECT_EQ(tree.text(1, 2, 99), word.substr(2));
  EXPECT_THAT(tree.locate(word.substr(3)), ElementsAre(Place{1, 1}, Place{1, 3}));
  EXPECT_EQ(tree.longest_repeat(), word.substr(3));
  EXPECT_EQ(tree.depth(tree.parent(tree.open_leaf()).value()), tree.longest_repeated_suffix());
  EXPECT_EQ(label(tree.parent(ana)), word.substr(1, 1));
  EXPECT_EQ(label(tree.child(ana, word[0])), word.substr(0, 4));
  EXPECT_EQ(label(tree.suffix_link(ana)), word.substr(1, 2));
  EXPECT_EQ(label(tree.weiner_link(ana, word[2])), word.substr(0, 5));
  EXPECT_EQ(tree.ancestor_at(tree.open_leaf(), 2), ana);
  const std::vector<Node> leaves = tree.children(ana);
  EXPECT_EQ(tree.lowest_common_ancestor(leaves.at(0), leaves.at(1)), ana);
  EXPECT_EQ(tree.next_in_preorder(ana, tree.root()), leaves[0]);
  EXPECT_EQ(tree.place(leaves[0]), (Place{1, 4}));
  EXPECT_EQ(tree.followers(ana).at(0).symbol, word[2]);
  EXPECT_EQ(tree.figures().distinct_substrings, 15U);
}

TEST(ApiTreeTest, BothTreesMoveAlike) {
  check_banana<char>("ba\377a\377a");
  check_banana<char32_t>(U"ba\U0001F30Aa\U0001F30Aa");
}

}  // namespace
}  // namespace sufx::test
