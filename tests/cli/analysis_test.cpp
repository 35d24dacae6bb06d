#include <gmock/gmock.h>

#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;
using AnalysisTest = ShellTest;

TEST_F(AnalysisTest, BananaGivesTheTextbookTree) {
  EXPECT_EQ(output("printf banana | sufx index x && sufx tree x"), R"(○  7 suffixes
├─ $  6
├─ a  3 suffixes
│  ├─ $  5
│  └─ na  2 suffixes
│     ├─ $  3
│     └─ na$  1
├─ banana$  0
└─ na  2 suffixes
   ├─ $  4
   └─ na$  2
)");
  EXPECT_EQ(output("sufx tree x a --depth 1"), "a  3 suffixes\n├─ $  5\n└─ na  2 suffixes …\n");
  EXPECT_EQ(
      output("sufx tree x nan --json"),
      R"({"level":0,"label":"nana","length":4,"ends":true,"suffixes":1,"path":"stdin","offset":2})"
      "\n");
  EXPECT_EQ(run("sufx tree x nab").status, 1);
}

TEST_F(AnalysisTest, TextStaysTextInAPicture) {
  write("a\"b", "\"\\N&lt;$ \x1b\xff");
  write("c", "c");
  EXPECT_THAT(output(R"(sufx index x 'a"b' c && sufx tree x '"' --dot)"),
              testing::AllOf(HasSubstr(R"([label="\"\\\\N&amp;lt;\\$␣\\x1b\\xff$"])"),
                             HasSubstr(R"([label="a\"b 0"])")));
}

TEST_F(AnalysisTest, RepeatsAreReadable) {
  write("a", "intro\nthe quick brown\tfox jumps\n");
  write("b", "(the quick brown\tfox sleeps)\nThe quick\nbrown fox jumps");
  EXPECT_EQ(output("sufx index x a b && sufx repeats x"),
            "20 bytes, 2 copies: \"the quick brown\\tfox \"\n  a:2 (offset 6)\n  b:1 (offset 1)\n");
  EXPECT_EQ(output("sufx repeats x --words --min-length 4 --json | tail -n 1"),
            R"({"length":4,"count":2,"text":"quick brown\tfox jumps","occurrences":[)"
            R"({"path":"a","offset":10,"bytes":21},{"path":"b","offset":33,"bytes":21}]})"
            "\n");
  EXPECT_EQ(run("sufx repeats x --min-documents 3").status, 1);
  EXPECT_THAT(failure("sufx repeats x --tandem --within 5"), HasSubstr("cannot go with --within"));
  EXPECT_THAT(failure("sufx repeats x --min-length 0"), HasSubstr("at least 1"));
}

TEST_F(AnalysisTest, OneLongRunHasFewResults) {
  write("a", std::string(300'000, 'a'));
  EXPECT_THAT(output("sufx index x a && sufx repeats x --top 12 --within 1 | tail -n 12"),
              testing::AllOf(testing::StartsWith("299988 bytes, 13 copies"),
                             testing::EndsWith("(offset 9)\n  and 3 more, which --json lists\n")));
  EXPECT_EQ(output("sufx repeats x --tandem"),
            "300000 bytes, 300000 copies of 1 byte: \"a\"\n  a:1 (offset 0)\n");
  EXPECT_EQ(output("sufx match x a --coverage"), "1.000000\n");
}

TEST_F(AnalysisTest, MatchTakesFilesPipesAndFasta) {
  write("g.fa", ">one\nGATT\nACAT\n>two\nTTACC\n");
  write("q.fa", ">r\nCCTT\nACAG\n");
  EXPECT_EQ(output("sufx index x g.fa && sufx match x q.fa --min-length 4"),
            "q.fa#r\t2\tg.fa#one\t2\t5\nq.fa#r\t2\tg.fa#two\t0\t4\n");
  EXPECT_EQ(output("printf ATTAC | sufx match x - --min-length 5 --json"),
            R"({"query":"stdin","query_offset":0,"path":"g.fa#one","offset":1,"length":5})"
            "\n");
  EXPECT_EQ(output("sufx match x --format fasta --min-length 4 --coverage --json <q.fa"),
            R"({"coverage":0.625,"covered_bytes":5,"query_bytes":8})"
            "\n");
  EXPECT_EQ(run("sufx match x q.fa").status, 1);
  EXPECT_THAT(failure("sufx match x missing"), HasSubstr("missing: cannot open"));
  EXPECT_THAT(failure("echo 'match -' | sufx shell x"), HasSubstr("name a file"));
}

TEST_F(AnalysisTest, MatchTellsHowMuchOfEachQueryIsCovered) {
  write("a", "GATTACA");
  write("q.fa", ">both\nGATTxTACA\n>empty\n>none\nCCCCCC\n>short\nGA\n");
  EXPECT_EQ(output("sufx index x a && sufx match x q.fa --min-length 4 --per-query"),
            "q.fa#both\t9\t8\nq.fa#empty\t0\t0\nq.fa#none\t6\t0\nq.fa#short\t2\t0\n");
  EXPECT_EQ(output("printf GATTxTACAGATT | sufx match x --min-length 4 --per-query --json"),
            R"({"query":"stdin","query_bytes":13,"covered_bytes":12,"ranges":[[0,4],[5,13]]})"
            "\n");
  EXPECT_EQ(run("sufx match x q.fa --per-query").status, 1);
  EXPECT_THAT(failure("sufx match x q.fa --per-query --coverage"), HasSubstr("--coverage"));
}

TEST_F(AnalysisTest, NextCountsCharactersAndWords) {
  write("a", "a cat, a café, a cat\na ca\t");
  EXPECT_EQ(output("sufx index x a && sufx next x 'a ca'"), "2\tt\n1\t\\t\n1\tf\n");
  EXPECT_EQ(output("sufx next x --json caf"), "{\"count\":1,\"text\":\"\\u00e9\"}\n");
  EXPECT_EQ(output("sufx next x --words a"), "2\tcat\n1\tca\n1\tcafé\n");
  EXPECT_EQ(run("sufx next x dog").status, 1);
}

TEST_F(AnalysisTest, NextBacksOffAndKeepsToWholeWords) {
  write("a", "11 22 33 111 22 34");
  EXPECT_EQ(output("sufx index x a && sufx next x --words '11 22'"), "1\t33\n1\t34\n");
  EXPECT_EQ(output("sufx next x --words -w '11 22'"), "1\t33\n");
  EXPECT_EQ(output("sufx next x --longest --json 'zz111 22 3'"),
            R"({"count":1,"text":"4","context_length":8})"
            "\n");
  EXPECT_EQ(output("sufx next x --longest --words -w '9111 22'"), "1\t33\n1\t34\n");
  EXPECT_EQ(run("sufx next x --longest '22 34'").status, 1);
  EXPECT_EQ(output(R"(printf 'café au lait\nau revoir' | sufx index y
                      sufx next y --longest --words -w $'\xa9 au')"),
            "1\tlait\n");
  EXPECT_THAT(failure("sufx next x -w 11"), HasSubstr("-w needs --words"));
  EXPECT_THAT(failure("sufx next x --longest ''"), HasSubstr("the pattern is empty"));
}

TEST_F(AnalysisTest, AChangedFastaFileLosesItsOldRecords) {
  write("g.fa", ">one\nAAAA\n>two\nCCCC\n");
  write("g.fa#notes", "TTTT");
  output("sufx index x g.fa 'g.fa#notes'");
  write("g.fa", ">new\nGG\n>one\nAAAAT\n");
  EXPECT_THAT(run("sufx index x g.fa").err, HasSubstr("no longer has, 1 in all"));
  EXPECT_EQ(output("sufx ls x | cut -f 1,2 | xargs; sufx cat x 'g.fa#two@1'"),
            "g.fa#one 5 g.fa#two 0 g.fa#notes 4 g.fa#new 2\nCCCC");
}

TEST_F(AnalysisTest, PipedFastaNeverExtendsARecord) {
  EXPECT_EQ(
      output(
          R"(for bases in AC GT; do printf '>one\n%s\n' $bases | sufx index x --format fasta; done
                      sufx ls x | cut -f 1,2 | xargs)"),
      "stdin#one 2 stdin#one#2 2\n");
}

}  // namespace
}  // namespace sufx::test
