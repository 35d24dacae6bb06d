// JSON Lines and deduplication, with the real command.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class CorporaTest : public ShellTest {
 protected:
  /// `records TEXT...` prints a record for each, and `texts` lists the lines of the index `x`.
  std::string with_records(const std::string& script) const {
    return output(R"(records() { printf '{"text":"%s"}\n' "$@"; }
      texts() { sufx find x -E .; }
      follow() { sufx index x --follow --field text "$@" 2>>messages & follower=$!; }
      seen() { await sufx count x "$1"; }
      gone() { ! sufx count x "$1"; }
      stop() { kill $follower; wait $follower || echo "status $?"; }
      )" + script);
  }
};

TEST_F(CorporaTest, RecordsComeFromFilesArchivesAndPipes) {
  EXPECT_EQ(
      with_records(R"(records one 'tw\u006f' | gzip >a.jsonl.gz; records three >b; tar cf t.tar b
    sufx index x --field text a.jsonl.gz t.tar
    records four | sufx index x --field text; records five | sufx index x --field text; texts)"),
      "a.jsonl.gz#1:1:one\na.jsonl.gz#2:1:two\nt.tar#b#1:1:three\nstdin#1:1:four\n"
      "stdin#1#2:1:five\n");
}

TEST_F(CorporaTest, AFileThatGrowsAddsOnlyItsNewRecords) {
  EXPECT_THAT(with_records(R"(records one two >c; sufx index x --field text c
    records three >>c; sufx index x --field text c --json)"),
              HasSubstr(R"("added_bytes":5,"new":1,"extended":0,"replaced":0,"unchanged":2)"));
}

TEST_F(CorporaTest, AnotherFieldReplacesTheTextAndAMistypedOneKeepsIt) {
  write("c", "{\"a\":\"one\",\"m\":{\"b\":\"two\"}}\n");
  output("sleep 0.05; sufx index x --field a c; sufx index x --field m.b c");
  EXPECT_THAT(failure("sufx index x --field b c"), HasSubstr("the fields there are: a, m.b\n"));
  EXPECT_EQ(output("sufx find x -E ."), "c#1:1:two\n");
}

TEST_F(CorporaTest, BadRecordsAreReportedOnEveryRunAndCountedPastTwenty) {
  with_records("{ records one; seq 30; records two; } >c; sleep 0.05");
  for (int round = 0; round < 2; ++round) {
    EXPECT_THAT(failure("sufx index x --field text c"),
                AllOf(HasSubstr("c:2: "), HasSubstr("c:21: "), Not(HasSubstr("c:22: ")),
                      HasSubstr("30 in all")));
  }
  EXPECT_EQ(output("sufx find x -E ."), "c#1:1:one\nc#32:1:two\n");
}

TEST_F(CorporaTest, GlobsChooseRecordsByTheirFileOrTheirId) {
  write("c.jsonl", R"({"text":"one","url":"http://a/b.txt"})");
  EXPECT_EQ(output(R"(sufx index x --field text --id-field url c.jsonl
    for glob in '*.jsonl' '*.txt' '*.md'; do sufx count x one -g "$glob" || true; done)"),
            "1\n1\n0\n");
}

TEST_F(CorporaTest, OptionsThatContradictEachOtherAreRefused) {
  EXPECT_THAT(failure("sufx index x --id-field id"), HasSubstr("--id-field needs --field"));
  EXPECT_THAT(failure("sufx index x --field a --format fasta"), HasSubstr("another format"));
  EXPECT_THAT(failure("sufx index x --field ''"), HasSubstr("cannot be empty"));
  EXPECT_THAT(failure("echo a | sufx index x 2>/dev/null; sufx find x --field text a"),
              HasSubstr("pattern files"));
}

TEST_F(CorporaTest, ARecordIsOnePatternOrOneQuery) {
  EXPECT_EQ(with_records(R"(printf 'one\ntwo one' | sufx index x; records 'one\ntwo' ' ' >q
    sufx count x --field text -f q)"),
            "1\tone\\ntwo\n1\t \n");
  const Result result = run("echo '{' >>q; sufx match x q --field text --per-query --min-length 3");
  EXPECT_EQ(result.out, "q#1\t7\t7\nq#2\t1\t0\n");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("q:3: "));
}

TEST_F(CorporaTest, AFollowedRecordComesOnceItIsWhole) {
  EXPECT_EQ(with_records(R"(records one >c; follow c; seen one
    printf '{"text":"two"}\n{"text":"th' >>c; seen two; printf 'ree"}' >>c; seen three
    printf '\nbad\n' >>c; records four >>c; seen four; stop; texts)"),
            "status 2\nc#1:1:one\nc#2:1:two\nc#3:1:three\nc#5:1:four\n");
  EXPECT_THAT(read("messages"), AllOf(HasSubstr("c:4: "), HasSubstr("1 in all")));
}

TEST_F(CorporaTest, AFollowedFileThatIsRewrittenIsComparedAgain) {
  EXPECT_EQ(with_records(R"(records one $(seq 1000) >c; follow c; seen 1000
    printf ONE | dd of=c bs=1 seek=9 conv=notrunc status=none; seen ONE
    records first >d; mv d c; await gone 1000; stop; texts)"),
            "c#1:1:first\n");
  EXPECT_THAT(read("messages"), HasSubstr("rewritten or replaced"));
}

TEST_F(CorporaTest, AnArchiveWithOtherMembersStillLosesItsDeletedRecords) {
  EXPECT_EQ(with_records(R"(echo words >README; for last in two ''; do
      records one $last >c; tar cf t.tar c README; sufx index x --field text t.tar || true
    done; texts)"),
            "t.tar#c#1:1:one\n");
}

TEST_F(CorporaTest, AFollowerWaitsForAnOldHalfLine) {
  EXPECT_EQ(with_records(R"({ records one; printf '{"text":"tw'; } >c; touch -d -1hour c
    follow c; seen one; printf 'o"}\n{' >>c; seen two; stop)"),
            "");
  EXPECT_THAT(read("messages"), HasSubstr("c:3: this line is unfinished"));
}

TEST_F(CorporaTest, AFollowerSeesAReplacementWithTheSameTimeAndSaysSo) {
  with_records(R"(records one >c; records two >d; touch -d 2020-01-01 c d
    follow c; seen one; mv d c; seen two; stop)");
  EXPECT_THAT(read("messages"), HasSubstr("rewritten or replaced"));
}

TEST_F(CorporaTest, FollowingAsTextEmptiesTheEarlierRecords) {
  EXPECT_EQ(with_records(R"(records one >c; sufx index x --field text c
    sufx index x --follow c & follower=$!; seen text; stop; sufx count x one)"),
            "1\n");
}

TEST_F(CorporaTest, ALogOfEscapedTextGetsTheHintAndIsNotTakenForRecordsLater) {
  with_records(R"(records 'one\n' two >c; sufx index x --follow c 2>messages & follower=$!
    seen two; stop)");
  EXPECT_THAT(read("messages"), HasSubstr("--field"));
  EXPECT_THAT(failure("sufx index x --field text c"), HasSubstr("sufx remove"));
}

TEST_F(CorporaTest, ASecondFieldIsRefused) {
  EXPECT_THAT(failure("echo {} | sufx index x --field title --field text"), HasSubstr("one field"));
}

TEST_F(CorporaTest, RemoveTakesAllTheRecordsOfAFile) {
  with_records("records one two >c; records three >cc; sufx index x --field text c cc");
  EXPECT_THAT(failure("sufx remove x c"), HasSubstr("-r removes them all"));
  EXPECT_THAT(failure("sufx remove x -r c d"), HasSubstr("no document is named 'd'"));
  EXPECT_EQ(output("sufx remove x -r c 'c#1' 2>&1; sufx ls x"),
            "sufx: removed 2 of 3 documents\ncc#1\t5\t1\n");
  EXPECT_EQ(output("sufx index x --field text c; sufx count x two"), "1\n");
}

TEST_F(CorporaTest, RemoveTakesAFolderAndNothingThatOnlyBeginsAlike) {
  output(R"(mkdir -p C/deep 'C#old'; touch C/a C/deep/b 'C#old/c' notes 'notes#2'
    tar -cf all.tar C/a; sufx index x C* notes* all.tar)");
  EXPECT_EQ(output("sufx remove x -r C notes; sufx ls x | cut -f1"),
            "C#old/c\nnotes#2\nall.tar#C/a\n");
  EXPECT_EQ(output("sufx remove x -r 'C#old/' all.tar; sufx ls x | cut -f1"), "notes#2\n");
}

TEST_F(CorporaTest, DedupHasTheStatusOfASearchUnlessItPrintsText) {
  output("echo 'ebb and flow' >a; echo 'and flow' >$'b\\t'; sufx index x a b?");
  EXPECT_EQ(output("sufx dedup x --min-length 5; sufx dedup x --min-length 5 --json"),
            "b\\t\t0\t9\n{\"path\":\"b\\t\",\"start\":0,\"end\":9}\n");
  EXPECT_EQ(run("sufx dedup x").status, 1);
  EXPECT_EQ(output("sufx dedup x --text | wc -l"), "2\n");
  EXPECT_THAT(failure("sufx dedup x --min-length 0"), HasSubstr("--min-length must be"));
}

}  // namespace
}  // namespace sufx::test
