#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using ReadingTest = ShellTest;

TEST_F(ReadingTest, FindAgreesWithGrep) {
  write("a", Random(1).lines(300'000));
  write("b", "crlf tea\r\n" + all_bytes() + " tea");
  output("sufx index x --segment-size 100K a b");
  for (const std::string pattern : {"tea", "e", "' t'"}) {
    EXPECT_EQ(output("sufx find x " + pattern), output("grep -aHnF " + pattern + " a b"));
  }
}

TEST_F(ReadingTest, PrintsOffsetsCountsAndLines) {
  output(R"(printf 'tototot\n-x\nend' | sufx index x)");
  EXPECT_EQ(output("sufx find x --offsets otot"), "stdin\t1\t4\t0\nstdin\t3\t4\t0\n");
  EXPECT_EQ(output("sufx find x -- -x"), "stdin:2:-x\n");
  EXPECT_EQ(output(R"(sufx find x $'t\n-')"), "stdin:1:tototot\nstdin:2:-x\n");
  EXPECT_EQ(output("sufx count x tot"), "3\n");
  EXPECT_EQ(output(R"(sufx count x tot no $'x\n')"), "3\ttot\n0\tno\n1\tx\\n\n");
  EXPECT_EQ(output("sufx count --json x tot"), "{\"count\":3,\"pattern\":\"tot\"}\n");
  EXPECT_EQ(output("sufx ls x"), "stdin\t14\t3\n");
  EXPECT_EQ(run("sufx find x no").status, 1);
  EXPECT_EQ(run("sufx count x no nor").status, 1);
}

TEST_F(ReadingTest, CountTakesCaseWordsAndGlobs) {
  output(
      "printf '11 22 111 22 Été\\nété\\n' >a.txt; echo 'été étés' >b.md; sufx index x a.txt b.md");
  EXPECT_EQ(output("sufx count x '11 22'; sufx count x -w '11 22'"), "2\n1\n");
  EXPECT_EQ(output("sufx count x -i été ÉTÉ étés"), "4\tété\n4\tÉTÉ\n1\tétés\n");
  EXPECT_EQ(output("for o in -iw -is -x '-g *.md'; do (set -f; sufx count x $o été); done"),
            "3\n3\n1\n2\n");
  EXPECT_THAT(run(R"(sufx count x -i $'\x89')").err, HasSubstr("not UTF-8"));
  EXPECT_EQ(run("sufx count x -g '!*.txt' 22").status, 1);
}

TEST_F(ReadingTest, OptionsAndOperandsMixInAnyOrder) {
  output("echo a >a; echo b >b; echo c | sufx index --name n x a --threads 1 b - -g '*' -- a");
  EXPECT_EQ(output("sufx count x a b --json c -- --json | cut -c10"), "1\n1\n1\n0\n");
  EXPECT_EQ(output("sufx ls x | cut -f1"), "a\nb\nn\n");
}

TEST_F(ReadingTest, CatPrintsDocumentsAndRanges) {
  output("printf abcdef >a; printf xyz >b; sufx index x a b");
  EXPECT_EQ(output("sufx cat x"), "abcdefxyz");
  EXPECT_EQ(output("for r in 1:3 :2 4: 5:1K 6:; do sufx cat x a --range $r; echo; done"),
            "bc\nab\nef\nf\n\n");
  EXPECT_THAT(failure("sufx cat x a --range 7:"), HasSubstr("has 6 bytes"));
  EXPECT_THAT(failure("sufx cat x a --range 3:1"), HasSubstr("ends before it starts"));
  EXPECT_THAT(failure("sufx cat x a --range 3"), HasSubstr("START:END"));
  EXPECT_THAT(failure("sufx cat x --range 1:2"), HasSubstr("needs a document's name"));
  EXPECT_THAT(failure("sufx cat x c"), HasSubstr("no document is named 'c'"));
}

TEST_F(ReadingTest, StatsGivesTheFiguresOfTheTree) {
  output("printf banana >a; sufx index x a");
  EXPECT_THAT(
      output("sufx stats x --json"),
      AllOf(
          HasSubstr(R"("documents":1,"text_bytes":6,)"),
          HasSubstr(R"("index_bytes":)" + std::to_string(read("x").size())),
          HasSubstr(
              R"("segments":1,"nodes":11,"leaves":7,"distinct_substrings":15,"longest_repeat":3,)")));
  EXPECT_THAT(output("sufx stats x"), testing::ContainsRegex("longest repeat +3"));
}

TEST_F(ReadingTest, OddNamesBreakNoRowAndNoJson) {
  write("d/a\tb\nc\\", "hit");
  write("d/caf\xe9", "hit");
  output("sufx index x d");
  EXPECT_EQ(output("sufx find --offsets x hit"), "d/a\\tb\\nc\\\\\t0\t3\t0\nd/caf\xe9\t0\t3\t0\n");
  EXPECT_EQ(output("sufx ls --json x"),
            R"({"path":"d/a\tb\nc\\","bytes":3,"lines":1,"version":1})"
            "\n"
            R"({"path_base64":"ZC9jYWbp","bytes":3,"lines":1,"version":1})"
            "\n");
}

TEST_F(ReadingTest, ATerminalGetsNoControlCharactersAndAPipeGetsExactBytes) {
  write("a\x1b", "hit \x1b[2J\n");
  output("sufx index x a?");
  EXPECT_EQ(output("sufx find x hit"), "a\x1b:1:hit \x1b[2J\n");
  EXPECT_THAT(output("SHELL=bash script -qc 'sufx find x hit --color never --no-heading; sufx cat "
                     "x; sufx ls x; sufx cat x "
                     "a?2' /dev/null"),
              AllOf(HasSubstr(R"(a\x1b:1:hit \x1b[2J)"), Not(HasSubstr("\x1b"))));
}

TEST_F(ReadingTest, AClosedPipeIsQuietAndAFullDeviceIsAnError) {
  write("a", repeated("e\n", 200'000));
  output("sufx index x a");
  for (const std::string signal : {"", "trap '' PIPE; "}) {
    const Result result = run(signal + "sufx find x e | head -1");
    EXPECT_EQ(result.out, "a:1:e\n");
    EXPECT_EQ(result.err, "");
  }
  EXPECT_THAT(failure("sufx count x e >/dev/full"), HasSubstr("No space left"));
}

TEST_F(ReadingTest, NamesWhatIsWrongWithAnIndex) {
  output(
      "echo some text that is no index >notes; : >empty; mkfifo pipe; sufx index x notes; head -c "
      "150 x >cut");
  EXPECT_THAT(failure("sufx find missing a"), HasSubstr("missing: no such index"));
  EXPECT_THAT(failure("sufx find notes a"), HasSubstr("notes: not a sufx index"));
  EXPECT_THAT(failure("sufx ls empty"), HasSubstr("an empty file"));
  EXPECT_THAT(failure("sufx ls ."), HasSubstr("a directory"));
  EXPECT_THAT(failure("sufx ls pipe"), HasSubstr("a pipe"));
  EXPECT_THAT(failure("sufx count cut a"), HasSubstr("cut short"));
}

TEST_F(ReadingTest, NamesWhatIsWrongWithACommand) {
  output("sufx index x");
  EXPECT_THAT(failure("sufx"), HasSubstr("sufx --help"));
  EXPECT_THAT(failure("sufx ack x"), HasSubstr("'ack' is not a verb"));
  EXPECT_THAT(failure("sufx find x"), HasSubstr("too few"));
  EXPECT_THAT(failure("sufx find x a b"), HasSubstr("too many"));
  EXPECT_THAT(failure("sufx find x ''"), HasSubstr("empty"));
  EXPECT_THAT(failure("sufx find x --off a"), HasSubstr("--off"));
  EXPECT_THAT(failure("sufx index x --segment-size 5"), HasSubstr("from 1K to 1G"));
  EXPECT_THAT(failure("sufx index x --segment-size 1X"), HasSubstr("'1X' is not"));
  EXPECT_THAT(failure("sufx index x --segment-size 99999999999G"), HasSubstr("too large"));
  EXPECT_THAT(failure("sufx index x --threads 0"), HasSubstr("at least 1"));
  EXPECT_THAT(failure("sufx index x --name n a"), HasSubstr("--name"));
}

TEST_F(ReadingTest, EveryVerbHasHelpWithExamples) {
  for (const std::string verb : {"index", "find", "count", "cat", "ls", "stats", "shell",
                                 "snapshot", "merge", "remove", "compact", "verify"}) {
    EXPECT_THAT(output("sufx --help"), HasSubstr("\n  " + verb + " "));
    EXPECT_THAT(output("sufx " + verb + " --help"),
                AllOf(HasSubstr("Usage: sufx " + verb), HasSubstr("Examples:\n  sufx " + verb)));
  }
}

}  // namespace
}  // namespace sufx::test
