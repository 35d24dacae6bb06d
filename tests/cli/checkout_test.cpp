// `sufx sync`, and what `sufx grep` makes of its index. tests/ripgrep adds random histories.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

class CheckoutTest : public ShellTest {
 protected:
  /// Runs `script` in a checkout. `look` prints how many files a search has read, and its lines.
  /// `watch` starts a watcher, and waits until that has caught up.
  std::string in_checkout(const std::string& script) const {
    return output(R"(export HOME=$PWD; mkdir -p top/{.git,src/deep,lib}; cd top
      seq 40000 >padding; for n in 1 2 3; do echo "plain $n" | tee src/$n src/deep/$n >lib/$n; done
      echo 'a needle' >src/a
      look() { sufx grep --debug "$@" 2>&1 >~/found | sed 's/^sufx: //' || true; cat ~/found; }
      watch() { "$@" sufx sync --watch --json >../ready 2>../messages & await test -s ../ready; }
      )" + script);
  }
};

TEST_F(CheckoutTest, ReadsOnlyTheFilesWithHitsAndThoseThatHaveChanged) {
  EXPECT_EQ(in_checkout(R"(printf '\0needle' >binary; look needle; sufx sync; look needle
    touch -r lib/1 ../time; echo 'needle!' >lib/1; touch -r ../time lib/1; look -i 'NE+DLE'
    cd src; look needle)"),
            "read 12 files\nsrc/a:a needle\n"
            "read 1 file\nsrc/a:a needle\n"
            "read 2 files\nlib/1:needle!\nsrc/a:a needle\n"
            "read 1 file\na:a needle\n");
}

TEST_F(CheckoutTest, TheIndexMirrorsTheTextFiles) {
  EXPECT_EQ(in_checkout(R"(sufx sync; rm -r src/deep lib/[12]; echo padding >.gitignore
    printf '\0' >src/1; printf '\xff\xfea\0\n\0' >src/2; echo more >>src/3; cd ..; sufx sync --json top
    sufx cat top/.sufx/index.sufx; stat -c %a top/.sufx)"),
            R"({"added_bytes":7,"new":0,"extended":1,"replaced":1,"unchanged":2,"removed":7,)"
            R"("left_out":1,"failed":0,"by_watcher":false})"
            "\nplain 3\na\nplain 3\nmore\na needle\n700\n");
}

TEST_F(CheckoutTest, ACopyOrAMoveKeepsTheIndexUseful) {
  EXPECT_EQ(in_checkout(R"(sufx sync; cd ..; mv top moved; cp -a moved copy; look needle moved
    look needle copy; sufx sync copy; look needle copy)"),
            "read 1 file\nmoved/src/a:a needle\n"
            "read 11 files\ncopy/src/a:a needle\nread 1 file\ncopy/src/a:a needle\n");
}

TEST_F(CheckoutTest, OldVersionsDoNotPileUp) {
  EXPECT_EQ(in_checkout(R"(sufx sync; fresh=$(stat -c %s .sufx/index.sufx)
    for n in $(seq 12); do seq $n 7 70000 >src/1; sufx sync; done; : >src/1; sufx sync
    echo $(($(stat -c %s .sufx/index.sufx) < fresh * 3 / 2)); sufx verify .sufx/index.sufx >&2)"),
            "1\n");
}

TEST_F(CheckoutTest, ADamagedIndexOnlyCostsTime) {
  const std::string found = in_checkout("sufx sync; truncate -s 300 .sufx/index.sufx; look needle");
  EXPECT_THAT(found, HasSubstr("warning: every file is read"));
  EXPECT_THAT(found, HasSubstr("src/a:a needle"));
}

TEST_F(CheckoutTest, AnotherWritersTextIsNotTakenForTheFiles) {
  EXPECT_EQ(
      in_checkout(R"(printf '>needle\nACGT\n' >g.fa; sufx sync; sufx remove .sufx/index.sufx src/a
    sufx index .sufx/index.sufx g.fa; sufx grep needle; sufx sync; sufx grep -c needle)"),
      "g.fa:>needle\nsrc/a:a needle\ng.fa:1\nsrc/a:1\n");
}

TEST_F(CheckoutTest, AWatcherFollowsFoldersRulesAndItsOwnMove) {
  EXPECT_EQ(in_checkout(R"(echo needle >lib/b; echo lib >../.ignore; watch; look needle
    : >../.ignore; sufx grep -l needle; sleep .3
    mkdir .git/info; echo b >.git/info/exclude; sleep .3; : >.git/info/exclude; sufx grep -l needle
    mv src/deep lib; mv lib/deep src/new; sleep .3; echo needle >src/new/1; sufx grep -l needle src
    mv ../top ../moved; echo needle >src/new/2; sufx sync; look -l needle src/new | sed s/^read.*,//
    kill $!; wait $!)"),
            "read 1 file, with a watcher\nsrc/a:a needle\nlib/b\nsrc/a\nlib/b\nsrc/a\n"
            "src/a\nsrc/new/1\n with a watcher\nsrc/new/1\nsrc/new/2\n");
}

TEST_F(CheckoutTest, AWatcherAnswersForFilesThatItSkips) {
  EXPECT_EQ(in_checkout(R"(echo '*.o' >.gitignore; echo needle | tee lib/a.o ../shared >lib/.b.c
    printf 'needle\0' >lib/z; echo x >../other; ln ../other lib/linked; watch; echo needle >../other
    for flags in -g*.o -tc -ua; do sufx grep -l $flags needle | xargs; done)"),
            "lib/a.o\nlib/.b.c\nlib/a.o lib/linked lib/z src/a\n");
}

TEST_F(CheckoutTest, AWatcherSurvivesAnOverflowingQueue) {
  EXPECT_EQ(in_checkout(R"(watch; kill -STOP $!
    for n in $(seq $(($(</proc/sys/fs/inotify/max_queued_events) / 2))); do : >lib/1; : >lib/2; done
    echo needle >src/deep/1; sufx grep -l needle; kill -CONT $!; sufx grep -l needle
    await sufx find .sufx/index.sufx -x needle)"),
            "src/a\nsrc/deep/1\nsrc/a\nsrc/deep/1\n");
}

TEST_F(CheckoutTest, AWatcherWithTooFewWatchesSaysSoAndIsRight) {
  const std::string limited =
      R"(unshare -Ur sh -c 'echo 2 >/proc/sys/user/max_inotify_watches && exec "$@"' sh)";
  if (run(limited + " true").status != 0) GTEST_SKIP() << "there are no user namespaces";
  EXPECT_EQ(
      in_checkout("watch " + limited + "; echo needle | tee lib/1 >src/deep/1; look -l needle"),
      "read 3 files, with a watcher\nlib/1\nsrc/a\nsrc/deep/1\n");
  EXPECT_THAT(read("messages"), HasSubstr("max_user_watches"));
}

TEST_F(CheckoutTest, AWatcherCompactsAndEndsWithItsIndex) {
  EXPECT_EQ(in_checkout(R"(watch; echo needle >padding
    small() { test $(stat -c %s .sufx/index.sufx) -lt 9000; }; await small
    echo needle >lib/1; sufx grep -l needle; await sufx find .sufx/index.sufx -g lib/1 needle
    rm -r .sufx; wait $! || echo $?)"),
            "lib/1\npadding\nsrc/a\n2\n");
}

TEST_F(CheckoutTest, AWatcherNoticesANewHardLink) {
  EXPECT_EQ(
      in_checkout("watch; ln lib/1 src/twin; sleep .3; echo needle >src/twin; sufx grep -l needle"),
      "lib/1\nsrc/a\nsrc/twin\n");
}

TEST_F(CheckoutTest, SyncsWaitForEachOtherAndForACompactingWatcher) {
  EXPECT_EQ(in_checkout(R"(sufx sync & sufx sync; wait $!; watch
    for n in 1 2 3; do seq $n 40000 >padding; sufx sync; sufx sync; done
    sufx sync --watch 2>&1 || true; kill $!; wait $!)"),
            "sufx: this checkout has a watcher already\n");
}

TEST_F(CheckoutTest, AWatcherDoesNotVouchForAnOverwrittenIndex) {
  EXPECT_EQ(in_checkout(R"(watch; cp .sufx/index.sufx ../old; echo needle >lib/1; sufx sync
    cp ../old .sufx/index.sufx; sufx grep -l needle)"),
            "lib/1\nsrc/a\n");
}

TEST_F(CheckoutTest, NotesOnVanishedBinaryFilesDoNotPileUp) {
  EXPECT_EQ(in_checkout(R"(rm padding; printf '\0' | tee lib/$(seq -s ' lib/' 4 900) >/dev/null
    sufx sync; rm -r lib; sufx sync; echo $(($(stat -c %s .sufx/index.sufx) < 2000)))"),
            "1\n");
}

}  // namespace
}  // namespace sufx::test
