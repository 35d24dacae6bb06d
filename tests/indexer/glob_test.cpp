#include "indexer/input/glob.h"

#include <gtest/gtest.h>

#include "indexer/base/error.h"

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

}  // namespace
}  // namespace sufx::test
