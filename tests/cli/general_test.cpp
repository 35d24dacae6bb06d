#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;
using GeneralTest = ShellTest;

TEST_F(GeneralTest, BothStructuresWriteTheSameFile) {
  write("a", Random(1).lines(60'000));
  write("b", all_bytes() + fibonacci(9000));
  output(R"(for polp in packed general; do
    for name in a b; do sufx index $polp --polp $polp --segment-size 40K --threads 1 --name $name <$name; done
    sufx snapshot $polp $polp.copy
  done; cmp packed.copy general.copy; sufx verify general)");
  EXPECT_THAT(failure("sufx index x --polp fast a"), HasSubstr("not packed or general"));
}

TEST_F(GeneralTest, TheExamplePredictsTokens) {
  EXPECT_EQ(
      output("echo 7 4294967295 7 0 7 0 5 7 | next_token"),
      "7\t0\n4294967295\t0\n7\t1\t4294967295\t1\n0\t0\n7\t1\t0\t1\n0\t2\t7\t1\n5\t0\n7\t1\t0\t2\n");
  EXPECT_THAT(run("echo 1 -2 | next_token").err, HasSubstr("token 2 is not a number"));
  EXPECT_THAT(run("echo 1 2 x | next_token").err, HasSubstr("token 3 is not a number"));
}

}  // namespace
}  // namespace sufx::test
