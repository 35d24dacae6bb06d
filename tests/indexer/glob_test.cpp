#include "indexer/input/glob_filter.h"

#include <gtest/gtest.h>

#include <set>

#include "indexer/base/error.h"
#include "indexer/query/selection.h"
#include "sufx/files.h"
#include "tests/support/indexes.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using enum GlobFilter::Kind;

bool takes(const std::vector<std::string>& globs, std::string_view below,
           GlobFilter::Kind kind = kFile) {
  return GlobFilter(globs).takes("top/" + std::string(below), below, kind);
}

TEST(GlobTest, ANameMatchesAtAnyDepthAndAPathFromTheTop) {
  EXPECT_TRUE(takes({"*.c"}, "a/b/x.c"));
  EXPECT_FALSE(takes({"*.c"}, "a.c/x.h"));
  EXPECT_TRUE(takes({"a/*.c"}, "a/x.c"));
  EXPECT_TRUE(takes({"top/a/*.c"}, "a/x.c"));
  EXPECT_FALSE(takes({"a/*.c"}, "a/b/x.c"));
  EXPECT_FALSE(takes({"/x.c"}, "a/x.c"));
  EXPECT_TRUE(takes({"a/**/x.c"}, "a/x.c"));
  EXPECT_TRUE(takes({"a/**"}, "a/b/x.c"));
  EXPECT_FALSE(takes({"a/**"}, "a"));
}

TEST(GlobTest, HasClassesBracesAndEscapes) {
  EXPECT_TRUE(takes({"*.{c,h}{,pp}"}, "x.hpp"));
  EXPECT_FALSE(takes({"*.{c,h}"}, "x.hpp"));
  EXPECT_TRUE(takes({"[{,]?"}, ",x"));
  EXPECT_TRUE(takes({"\\{a\\*"}, "{a*"));
  EXPECT_FALSE(takes({"\\{a\\*"}, "{ab"));
}

TEST(GlobTest, TheLastMatchDecides) {
  EXPECT_TRUE(takes({"!*.o"}, "x.c"));
  EXPECT_FALSE(takes({"*.c", "!gen*"}, "gen.c"));
  EXPECT_TRUE(takes({"!gen*", "*.c"}, "gen.c"));
  EXPECT_TRUE(takes({"*.c"}, "src", kDirectory));
  EXPECT_FALSE(takes({"!build/"}, "a/build", kDirectory));
  EXPECT_TRUE(takes({"!build/"}, "a/build"));
}

TEST(GlobTest, RefusesWhatIsMalformed) {
  for (const char* glob : {"", "!", "[a", "{a", "{a,{b}}"})
    EXPECT_THROW(takes({glob}, "x"), Error) << glob;
}

TEST(GlobTest, JumpingOverFoldersSelectsWhatAskingEveryNameDoes) {
  Random random(1);
  std::set<std::string> names;
  while (names.size() < 400) names.insert(random.text(1 + random.below(7U), "aab0//.#"));
  Documents documents;
  for (const std::string& name : names) documents.emplace_back(name, "x");
  MemoryFileSystem system;
  add_files("x", documents, options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  constexpr std::array<std::string_view, 9> kParts = {"a",   "b", "*", "/", "/",
                                                      "**/", "?", ".", "#"};
  std::size_t selected = 0;
  for (int round = 0; round < 300; ++round) {
    std::vector<std::string> globs(1 + random.below(2U));
    for (std::string& glob : globs) {
      glob = random.one_in(4) ? "!" : "";
      for (unsigned left = 1 + random.below(4U); left > 0; --left) glob += random.pick(kParts);
    }
    const auto filter = documents_matching(globs);
    std::vector<Range> expected;
    for (std::size_t at = 0; at < documents.size(); ++at) {
      if (filter(documents[at].first)) expected.push_back({at, at + 1});
    }
    ASSERT_EQ(select_text(index, filter, std::chrono::hours(1)), expected)
        << testing::PrintToString(globs);
    selected += expected.size();
  }
  EXPECT_GT(selected, 1000U);
}

}  // namespace
}  // namespace sufx::test
