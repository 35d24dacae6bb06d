// What the random comparison with ripgrep in tests/ripgrep does not reach.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;
using GrepTest = ShellTest;

TEST_F(GrepTest, RefusesByNameWhatItDoesNotDo) {
  for (const std::string flag : {"-P", "-z", "--pre=cat", "--null-data", "--sort=modified",
                                 "--sortr=path", "--encoding=sjis", "--engine=pcre2", "--new"})
    EXPECT_THAT(failure("sufx grep " + flag + " a"), HasSubstr(flag.substr(0, flag.find('='))));
  EXPECT_THAT(failure(R"(sufx grep 'a\nb')"), HasSubstr("-U"));
  EXPECT_THAT(failure(R"(sufx grep '\p{Emoji}')"), HasSubstr("Emoji"));
  EXPECT_EQ(output("echo a | sufx grep -j4 -P --no-pcre2 --sort path --mmap -C=1 a"), "a\n");
}

TEST_F(GrepTest, TakesRipgrepsConfiguration) {
  write("rc", "# Mine\n --smart-case\n\n-n\n");
  EXPECT_EQ(output(R"(export RIPGREP_CONFIG_PATH=rc; echo A >a; sufx grep a a; sufx grep -N a a
    sufx grep --no-config a a || echo none)"),
            "1:A\nA\nnone\n");
  EXPECT_THAT(failure("echo -z >rc; RIPGREP_CONFIG_PATH=rc sufx grep a"), HasSubstr("rc: -z"));
}

TEST_F(GrepTest, PrintsALineOfAPipeBeforeThePipeEnds) {
  EXPECT_EQ(output("mkfifo in; sufx grep -n b <in >seen & exec 3>in; printf 'aaa\\nb\\n' >&3; "
                   "await test -s seen; cat seen"),
            "2:b\n");
}

TEST_F(GrepTest, KeepsTheOrderOfFilesWithMuchOutput) {
  EXPECT_EQ(output(R"(mkdir d; for n in $(seq 10 49); do echo $n >d/$n; done; seq 200000 >d/30
    sufx grep -I . d | cmp - <(cat d/*); cd d; sufx grep -I . >out; wc -l <out)"),
            "200039\n");
}

TEST_F(GrepTest, MarksAWholeWordAtALinesStart) {
  EXPECT_EQ(output(R"(printf 'x\n12 é\n' | sufx grep -wo '\w+')"), "x\n12\né\n");
}

TEST_F(GrepTest, ReplacesAcrossLines) {
  EXPECT_EQ(output(R"(printf 'a\nb c\nd\n' | sufx grep -U '(?P<x>a)\n(b)' -r '$2${x}$$')"),
            "ba$ c\n");
}

TEST_F(GrepTest, EscapesTextAndNamesAtATerminal) {
  write("d/n\x1b", "a\x1b[2J\n");
  EXPECT_EQ(output("script -qec 'sufx grep --color never a d' /dev/null"),
            "d/n\\x1b\r\n1:a\\x1b[2J\r\n");
}

TEST_F(GrepTest, HasRipgrepsTypes) {
  if (run("rg --version | grep -q '^ripgrep 13'").status != 0) GTEST_SKIP();
  const std::string flags =
      " --type-list --type-clear c --type-add 'c:*.x' --type-add 'y:include:c,go'";
  EXPECT_EQ(output("sufx grep" + flags), output("rg" + flags));
}

TEST_F(GrepTest, ADashIsStandardInputOnlyAsAnOperand) {
  EXPECT_EQ(output("echo a >-; sufx grep a; echo a | sufx grep -H a -"), "-:a\n<stdin>:a\n");
}

TEST_F(GrepTest, AClosedPipeIsNoFailure) {
  EXPECT_EQ(output("seq 200000 >a; sufx grep . a | head -1"), "1\n");
}

TEST_F(GrepTest, ReadsOddRulesAsRipgrepDoes) {
  write(".ignore", "d\\/a\nb}\n");
  EXPECT_EQ(output("mkdir d; touch d/{a,b,c}; sufx grep --files"), "d/c\n");
}

}  // namespace
}  // namespace sufx::test
