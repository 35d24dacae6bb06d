#include "shell/words.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "indexer/base/error.h"

namespace sufx::cli {
namespace {

using testing::ElementsAre;

TEST(WordsTest, QuotesAndEscapes) {
  EXPECT_THAT(split_words(R"( a  'b "\n' "c '\n" '' d\ e\x00\xFf\\ #f)"),
              ElementsAre("a", R"(b "\n)", "c '\n", "", std::string("d e\0\xff\\", 6), "#f"));
  EXPECT_THAT(split_words(" # it's a comment"), ElementsAre());
}

TEST(WordsTest, RefusesWhatIsUnfinished) {
  for (const char* line : {"'a", "\"a", "a\\", "\\x4", "\\x4g"}) {
    EXPECT_THROW(static_cast<void>(split_words(line)), Error) << line;
  }
}

}  // namespace
}  // namespace sufx::cli
