#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using WritingTest = ShellTest;

TEST_F(WritingTest, WalksInOrderWithoutLinksVersionControlOrItself) {
  for (const char* name : {"b", "a/z", "a/.hidden", "a-b", ".git/config", "B"}) write(name, "text");
  const Result result = run("ln -s b link; mkfifo pipe; sufx index x .");
  EXPECT_THAT(result.err, HasSubstr("5 new, 2 skipped as links or special files"));
  EXPECT_EQ(output("sufx ls x | cut -f1"), "B\na/.hidden\na/z\na-b\nb\n");
  EXPECT_EQ(output("sufx index y ././link a/ -g '!.*'; sufx ls y | cut -f1"), "link\na/z\n");
}

TEST_F(WritingTest, ZstdGivesTheTextBack) {
  write("a", Random(1).lines(200'000));
  output("sufx index x --segment-size 50K a; for n in 1 2 3 4 5; do echo $n | sufx index x; done");
  EXPECT_EQ(output("zstd -dc x"), read("a") + "1\n2\n3\n4\n5\n");
}

TEST_F(WritingTest, NoticesAChangeThatKeepsSizeAndTime) {
  output("echo one >a; touch -d 2020-01-01 a; sleep 0.05; sufx index x a");
  EXPECT_THAT(output("sufx index x a --json"), HasSubstr(R"("unchanged":1)"));
  EXPECT_THAT(output("echo two >a; touch -d 2020-01-01 a; sufx index x a --json"),
              HasSubstr(R"("replaced":1)"));
  EXPECT_THAT(output("echo more >>a; sufx index x a --json"),
              HasSubstr(R"({"added_bytes":5,"new":0,"extended":1)"));
  EXPECT_EQ(output("sufx cat x a@1; sufx cat x a"), "one\ntwo\nmore\n");
}

TEST_F(WritingTest, NamesAnUnreadableInputAndIndexesTheRest) {
  write("a", "kept");
  const std::string message = failure("sufx index x missing /proc/self/mem a");
  EXPECT_THAT(message, HasSubstr("missing: cannot open: No such file"));
  EXPECT_THAT(message, HasSubstr("/proc/self/mem: cannot read"));
  EXPECT_EQ(output("sufx ls x"), "a\t4\t1\n");
}

TEST_F(WritingTest, NoVerbOverwritesAFileThatIsNotAnIndex) {
  output("echo mine >notes; sufx index x notes");
  for (const char* command :
       {"index notes x", "snapshot x notes", "merge notes x", "compact notes", "remove notes a"}) {
    EXPECT_THAT(failure(std::string("sufx ") + command), HasSubstr("not a sufx index"));
  }
  EXPECT_THAT(failure("sufx index x <x"), HasSubstr("the index itself"));
  EXPECT_THAT(failure("sufx remove missing a"), HasSubstr("no such index"));
  EXPECT_EQ(output("cat notes; ls"), "mine\nnotes\nx\n");
}

TEST_F(WritingTest, SlipsOfTheHandDestroyNothing) {
  output(
      "echo 1 >a; echo 2 >b; sufx index p a; sufx index q b; cp p r.sufx-draft; echo mine "
      ">s.sufx-draft");
  EXPECT_THAT(failure("sufx merge p q"), HasSubstr("would drop 'a'"));
  EXPECT_THAT(failure("sufx snapshot p ''"), HasSubstr("empty"));
  EXPECT_THAT(failure("sufx snapshot r.sufx-draft r"), HasSubstr("rename the file"));
  EXPECT_THAT(failure("sufx index s a"), HasSubstr("in the way"));
  EXPECT_EQ(output("sufx cat p; cmp p r.sufx-draft; cat s.sufx-draft"), "1\nmine\n");
}

TEST_F(WritingTest, ACopyOfAPrivateIndexIsPrivate) {
  EXPECT_EQ(
      output("umask 22; sufx index p; sufx index q; chmod 600 q; sufx merge r p q; stat -c %a r"),
      "600\n");
}

TEST_F(WritingTest, AnIndexMayHaveTheLongestName) {
  const std::string name(255, 'n');
  EXPECT_EQ(output("echo text | sufx index " + name + "; sufx compact " + name + "; ls"),
            name + "\n");
}

TEST_F(WritingTest, AFullDiskLosesNothingThatWasStored) {
  write("big", Random(1).text(300'000, all_bytes()));
  output("echo kept | sufx index x; cp x before");
  const std::string message = failure("ulimit -f 100; sufx index x big");
  EXPECT_THAT(message, HasSubstr("x: cannot write: File too large"));
  EXPECT_EQ(read("x"), read("before"));
  // Room for the text, though not for its segment.
  EXPECT_THAT(failure("ulimit -f 400; sufx index x <big"),
              HasSubstr("the first 300000 bytes of this input"));
  EXPECT_EQ(output("sufx verify x; sufx cat x"), "kept\n" + read("big"));
}

#ifndef SUFX_SANITIZED  // Sanitizers map terabytes.
TEST_F(WritingTest, TooLittleMemoryIsAnErrorWithARemedy) {
  if (run("ulimit -v 20000; sufx --version").status != 0)
    GTEST_SKIP() << "its shared libraries alone take the memory";
  write("big", Random(1).lines(12'000'000));
  output("echo kept | sufx index x");
  EXPECT_THAT(failure("ulimit -v 45000; sufx index x big"), HasSubstr("not enough memory"));
  EXPECT_EQ(output("sufx verify x; sufx cat x"), "kept\n");
  output("ulimit -v 45000; sufx index x --segment-size 1M --threads 1 big");
}
#endif

TEST_F(WritingTest, ClosedStandardDescriptorsDoNotReachTheIndex) {
  write("a", "text");
  EXPECT_EQ(run("sufx index x a missing <&- >&- 2>&-").status, 2);
  EXPECT_EQ(output("sufx verify x; sufx cat x"), "text");
}

TEST_F(WritingTest, RewritingKeepsLinksAndPermissions) {
  output("echo one >a; echo two >b; mkdir d; sufx index d/x a b; chmod 640 d/x; ln -s d/x x");
  EXPECT_THAT(failure("sufx remove x a nothing"), HasSubstr("'nothing'"));
  output("sufx remove x a; sufx snapshot x copy; sufx compact x");
  EXPECT_EQ(output("zstd -dc d/x copy; stat -c %a d/x; readlink x; ls d"),
            "two\ntwo\n640\nd/x\nx\n");
}

TEST_F(WritingTest, AKilledWriterLeavesItsLastCommitAndNoLock) {
  output("echo kept | sufx index x");
  write("big", Random(1).lines(200'000));
  const std::string script = R"(
    mkfifo pipe; sufx index x --name more <pipe & exec 3>pipe
    cat big >&3  # More than a pipe holds, so the writer is at work when this ends.
    sufx index x big 2>&1 || sufx snapshot x copy
    kill -9 $!; wait $! || true
    echo later | sufx index x; sufx verify x; sufx cat x stdin; sufx cat copy stdin)";
  EXPECT_THAT(output(script),
              testing::MatchesRegex("sufx: x: another process[^\n]*\nkept\nlater\nkept\n"));
}

TEST_F(WritingTest, ListsFilesAndTakesThemFromAList) {
  for (const char* const name : {"d/b\tc", "d/a", "d/.git/x", "d/e.o", "-"}) write(name, "text");
  EXPECT_EQ(output("sufx index x --dry-run ./d -g '!*.o'; test ! -e x"), "d/a\t4\nd/b\\tc\t4\n");
  EXPECT_EQ(output("sufx index x --dry-run --json d/a"), "{\"path\":\"d/a\",\"bytes\":4}\n");
  EXPECT_EQ(
      output(R"(printf 'd/b\tc\0-\0' | sufx index x d/a --files0-from - --files0-from /dev/null
                      sufx index x --files0-from /dev/null; sufx ls x | cut -f1)"),
      "d/a\nd/b\\tc\n-\n");
  EXPECT_THAT(failure("ls d | sufx index x --files0-from -"), HasSubstr("NUL, not a newline"));
  EXPECT_THAT(failure("sufx index x - --files0-from -"), HasSubstr("both"));
  EXPECT_THAT(failure("sufx index x --files0-from none"), HasSubstr("none"));
  EXPECT_THAT(failure("sufx index x --dry-run d --segment-size 1"), HasSubstr("segment size"));
  EXPECT_THAT(failure("sufx index x --dry-run"), HasSubstr("standard input"));
}

TEST_F(WritingTest, MergeDoesNotTakeANameForAVersionOfAnother) {
  output("echo kept >n@1; echo other >n; sufx index x n@1; sufx index y n");
  EXPECT_THAT(failure("sufx merge x y"), HasSubstr("would drop 'n@1'"));
  EXPECT_EQ(output("sufx merge x y x; sufx cat x"), "other\nkept\n");
}

TEST_F(WritingTest, BulkWritesTheFileOfTheOnlineTree) {
  Random random(1);
  write("in/lines", random.lines(150'000));
  write("in/empty", "");
  write("in/noise", random.text(90'000, all_bytes()));
  write("in/reads.fa", repeated(">read\nGATTACA\n", 1400));
  output(R"(sleep 0.05; set -- in --segment-size 100K --threads 1
    sufx index online "$@"; sufx index bulk --bulk "$@"; sufx verify bulk; cmp online bulk)");
  EXPECT_THAT(failure("sufx index x --bulk --polp general in"), HasSubstr("--polp"));
}

TEST_F(WritingTest, SkipsAnUnchangedFileOfPartsUntilOneOfThemChanges) {
  write("a.fa", ">one\nacgt\n>two\nGGCC\n");
  // Only a run that reads the file warns of its lower-case letters.
  const auto again = [&](const std::string& before, const std::string& options = "") {
    const Result result = run(before + " >/dev/null; sufx index x a.fa --json " + options);
    EXPECT_EQ(output("sufx cat x a.fa#one; sufx cat x a.fa#two"), "ACGTGGCC") << before;
    return result.out + (result.err.empty() ? "skipped" : "read");
  };
  EXPECT_THAT(again("sleep 0.05"), EndsWith("read"));
  EXPECT_THAT(again(":"), AllOf(HasSubstr(R"("unchanged":2)"), EndsWith("skipped")));
  for (const char* change : {"sufx remove x a.fa#one", "echo more | sufx index x --name a.fa#two",
                             "sufx index x --format raw a.fa",
                             "sed -i s/acgt/tt/ a.fa; sleep 0.05; sufx index x a.fa;"
                             "sed -i s/tt/acgt/ a.fa; sleep 0.05"}) {
    EXPECT_THAT(again(change), EndsWith("read")) << change;
    EXPECT_THAT(again(":"), EndsWith("skipped")) << change;
  }
  EXPECT_THAT(again(":", "--encoding latin1"), EndsWith("read"));
}

TEST_F(WritingTest, AnUnchangedFileOfPartsIsReadAgainIfItsNamesHaveOtherUses) {
  const std::string start = R"(rm -rf d x; mkdir d; printf '>r\nACGT\n' >d/a.fa; sleep 0.05
    sufx index x d; )";
  const std::string end = "; sufx index x d; sufx find x -E .";
  EXPECT_EQ(output(start + "echo own >d/a.fa#r" + end), "d/a.fa#r:1:own\nd/a.fa#r#2:1:ACGT\n");
  EXPECT_EQ(output("rm d/a.fa#r" + end), "d/a.fa#r:1:ACGT\n");
  EXPECT_EQ(output(start + "echo text | sufx index x --name d/a.fa --format text" + end),
            "d/a.fa#r:1:ACGT\n");
  EXPECT_THAT(output("ln -s a d/link; tar cf t d; sleep 0.05; sufx index y t t --json"),
              HasSubstr(R"("special":1)"));
}

}  // namespace
}  // namespace sufx::test
