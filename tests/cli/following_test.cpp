// What people and programs do to followed files, with the real follower.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

class FollowingTest : public ShellTest {
 protected:
  /// In `script`, `follow PATH...` starts a follower of `x`, `seen TEXT` waits for that to have the
  /// text, and `stop` ends it. Its messages go to the file `messages`.
  std::string following(const std::string& script) const {
    return output(R"(mkdir -p log
      follow() { sufx index x --follow "$@" 2>>messages & follower=$!; }
      seen() { await sufx count x "$1"; }
      stop() { kill $follower; wait $follower; }
      )" + script);
  }
};

TEST_F(FollowingTest, AFileWithSeveralPathsIsStoredOnce) {
  EXPECT_EQ(following(R"(echo one >log/a; ln log/a log/hard; ln -s log/a soft
    follow log "$PWD/log/a" soft; seen one; echo two >>log/hard; seen two; stop
    echo three >>log/a; sufx index x soft; sufx find x -E .)"),
            "log/a:1:one\nlog/a:2:two\nlog/a:3:three\n");
  EXPECT_THAT(read("messages"), HasSubstr("log/hard: this is the same file as log/a"));
}

TEST_F(FollowingTest, AWriteThroughAHardLinkElsewhereIsSeen) {
  following(
      "echo one >log/a; follow log; seen one; ln log/a outside; echo two >>outside; seen two");
}

TEST_F(FollowingTest, ALinkedLogIsFinishedWhereverItsFileWasRotated) {
  EXPECT_EQ(following(R"(mkdir pod next; echo 1 >pod/0.log; ln -s ../pod/0.log log/web.log
    follow log/web.log; seen 1; stop
    echo 2 >>pod/0.log; mv pod/0.log pod/0.log.1; gzip pod/0.log.1; echo 3 >pod/0.log
    follow log/web.log; seen 3; stop
    echo 4 >>pod/0.log; echo 5 >next/0.log; ln -sf ../next/0.log log/web.log
    follow log/web.log; seen 5; stop; sufx cat x log/web.log)"),
            "1\n2\n3\n4\n5\n");
}

TEST_F(FollowingTest, ContentDecidesAboutAnArchive) {
  EXPECT_EQ(following(R"(echo banner >log/a.log; printf 'banner\nhistory\n' | gzip >log/a.log.2.gz
    touch -d yesterday log/a.log.2.gz; follow log; seen history; echo read >>log/a.log; seen read; stop
    echo unread >>log/a.log; zip -qjm log/tmp123 log/a.log; mv log/a.log.2.gz log/a.log.3.gz
    zcat log/a.log.3.gz | xz >log/again; echo next >log/a.log
    follow log; seen next; stop; sufx index x log; sufx cat x log/a.log; sufx ls x | cut -f1)"),
            "banner\nread\nunread\nnext\nlog/a.log\nlog/a.log.2.gz\n");
}

TEST_F(FollowingTest, AnArchiveThatIsNoRotationIsStillReplaced) {
  EXPECT_EQ(following(R"(pack() { echo $1 | gzip >new; touch -d yesterday new; mv new log/data.gz; }
    pack first; follow log; seen first; pack second; seen second; sufx cat x
    mv log/data.gz log/before.gz; pack third; seen third; seen second; stop; sufx find x -E .)"),
            "second\nlog/data.gz:1:third\nlog/before.gz:1:second\n");
}

TEST_F(FollowingTest, LogsThatBeginAlikeStayApart) {
  EXPECT_EQ(following(R"(seq 1000 | tee log/a log/b >log/c; echo own >>log/c
    follow log; await sufx ls x; seen own; both() { [[ $(sufx count x 1000) == 3 ]]; }; await both
    echo more >>log/b; seen more; sufx find x -e own -e more)"),
            "log/c:1001:own\nlog/b:1001:more\n");
}

TEST_F(FollowingTest, AnEditAddsOnlyTheLinesThatAreNew) {
  EXPECT_EQ(following(R"(lines() { echo "count $1"; seq 1000 3000; }
    lines 1 >log/a; follow log; seen 3000
    printf 'count 2' | dd of=log/a conv=notrunc status=none; seen 'count 2'
    lines 33 >new; dd if=new of=log/a bs=1M conv=notrunc status=none; seen 'count 33'
    sed -i s/2000/sed!/ log/a; await sufx find x -g log/a sed!
    printf dd!! | dd of=log/a bs=1 seek=2509 conv=notrunc status=none; seen dd!!; stop
    printf off! | dd of=log/a bs=1 seek=7509 conv=notrunc status=none; echo end >>log/a
    sufx index x log; sufx cat x | tail -n +2002)"),
            "3000\ncount 2\ncount 33\nsed!\ndd!!\nend\noff!\n");
  EXPECT_THAT(read("messages"), HasSubstr("log/a: edited, and not only appended to"));
  EXPECT_THAT(read("messages"), HasSubstr("'sufx sync --watch'"));
}

TEST_F(FollowingTest, ARunThatBeginsAsTheLastDidIsNoEdit) {
  EXPECT_EQ(following(R"(printf 'started\none\n' >log/a; follow log; seen one
    printf 'started\ntwo\n' >log/a; seen two; sufx cat x)"),
            "started\none\nstarted\ntwo\n");
}

TEST_F(FollowingTest, HolesAreNoText) {
  EXPECT_EQ(following(R"(exec 7>log/a; echo a >&7; echo x >log/lastlog; truncate -s 300G log/lastlog
    follow log; seen a; : >log/a; echo b >&7; seen b
    truncate -s 0 log/a; truncate -s 100G log/a; echo c >>log/a; seen c; sufx cat x; sufx ls x | cut -f1)"),
            "a\nb\nc\nlog/a\n");
  EXPECT_THAT(read("messages"), HasSubstr("log/lastlog: left out"));
}

TEST_F(FollowingTest, LogsWithTheSameHeaderKeepTheirOwnLines) {
  for (const std::string rotate : {"mv $f $f.1; gzip $f.1", "cp $f $f.1"}) {
    EXPECT_EQ(following(R"(rm -f x log/*; echo head | tee log/a >log/b; touch -d yesterday log/*
      follow log/a log/b; both() { [[ $(sufx count x head) == 2 ]]; }; await both; stop
      for f in log/a log/b; do echo $f >>$f; )" +
                        rotate + R"(; printf 'head\nnext\n' >$f; done
      sufx index x log/a log/b; sufx cat x)"),
              "head\nlog/a\nhead\nnext\nhead\nlog/b\nhead\nnext\n");
  }
}

TEST_F(FollowingTest, AnArchiveThatWasSeenBesideItsOriginalAccountsForIt) {
  EXPECT_EQ(following(R"(seq 1000 >log/a; follow log; seen 1000; mv log/a log/a.1; gzip -k log/a.1
    echo next >log/a; seen next; stop; sufx index x log; rm log/a.1
    (seq 1000; echo own) >log/b; echo later >>log/a; follow log; seen own; sufx find x own)"),
            "log/b:1001:own\n");
}

TEST_F(FollowingTest, ANewLogThatBeginsAsAnOldFileDidIsItsOwn) {
  EXPECT_EQ(following(R"(seq 1000 >log/a; follow log; seen 1000; mv log/a log/a.1; gzip log/a.1
    echo next >log/a; seen next; stop; sufx index x log
    (seq 1000; echo own) >log/b; echo later >>log/a; follow log; seen own; sufx find x own)"),
            "log/b:1001:own\n");
}

TEST_F(FollowingTest, EachDatedTargetOfALinkIsRead) {
  EXPECT_EQ(
      following(R"(day() { echo $1 >log/app-2026010$1.log; ln -sf app-2026010$1.log log/current; }
    day 1; follow log/current; seen 1; stop; day 2; day 3; sufx index x log/current; sufx cat x)"),
      "1\n2\n3\n");
}

TEST_F(FollowingTest, HistoryThatAPlainRunHasReadIsNotReadAgain) {
  EXPECT_EQ(following(R"(mkdir log/old; echo one >log/a; follow log; seen one; stop
    echo two | gzip >log/old/a.1.gz; sufx index x log
    mv log/old/a.{1,2}.gz; echo three | gzip >log/old/a.1.gz; sufx index x log; sufx cat x)"),
            "one\ntwo\nthree\n");
}

TEST_F(FollowingTest, ABackupDoesNotMakeAnEditARotation) {
  EXPECT_EQ(following(
                R"(seq 1000 2000 >log/a; follow log; seen 2000; sed -i.bak s/1500/sed!/ log/a
    await sufx find x -g log/a sed!; stop
    cp log/a log/a.old; printf 'dd!!' | dd of=log/a conv=notrunc status=none
    sufx index x log; sufx cat x | tail -n +1001)"),
            "2000\nsed!\ndd!!\n");
}

TEST_F(FollowingTest, AnotherSpellingOfItsFolderContinuesALog) {
  EXPECT_EQ(following(R"(echo one >log/a; follow log; seen one; stop
    mv log/a log/a.1; echo two >log/a; sufx index x "$PWD/log"; sufx find x -E .)"),
            "log/a:1:one\nlog/a:2:two\n");
}

TEST_F(FollowingTest, AShortFileIsNotTakenForACopyOfAStrangersLog) {
  EXPECT_EQ(following(R"(mkdir log/{1,2}; printf 'boot\nmore\n' >log/1/a; echo head >log/day1
    echo other >log/2/a; echo boot | tee log/2/a.1 | gzip >log/2/a.2.gz; touch -d yesterday log/2/a.*
    follow log; seen other; seen head; stop; rm log/day1; printf 'head\nrow\n' | gzip >log/day2.gz
    sufx index x log; sufx find x -e boot -e row)"),
            "log/1/a:1:boot\nlog/2/a.1:1:boot\nlog/day2.gz:2:row\n");
}

TEST_F(FollowingTest, AFileThatIsEditedAndThenRotatedAddsOnlyItsNewLines) {
  for (const std::string rotate :
       {"mv log/a log/a.1; gzip log/a.1", "cp log/a log/a.1", "mv log/a log/a.1"}) {
    EXPECT_EQ(following(R"(rm -f x log/*; seq 5 >log/a; follow log/a; seen 5; stop
      printf X | dd of=log/a conv=notrunc status=none; )" +
                        rotate + R"(; echo next >log/a
      sufx index x log/a; sufx index x log; sufx cat x | xargs)"),
              "1 2 3 4 5 X next\n")
        << rotate;
  }
}

TEST_F(FollowingTest, UnreadLinesAreTakenFromACopyWithABackupsName) {
  EXPECT_EQ(following(R"(echo one >log/a; follow log/a; seen one; stop
    echo two >>log/a; cp log/a log/a.old; echo three >log/a; sufx index x log/a; sufx cat x)"),
            "one\ntwo\nthree\n");
}

TEST_F(FollowingTest, APlainRunKeepsTheTextOfAnArchiveThatHasMadeWayForAnother) {
  EXPECT_EQ(following(R"(echo first | gzip >log/data.gz; touch -d yesterday log/data.gz
    follow log; seen first; stop; mv log/data.gz log/before.gz; echo second | gzip >log/data.gz
    sufx index x log; sufx find x -E .)"),
            "log/data.gz:1:second\nlog/before.gz:1:first\n");
}

TEST_F(FollowingTest, BulkSortsWhatIsThereAndTheTreeTakesTheRest) {
  EXPECT_EQ(following(R"(seq 50000 >log/a; follow --bulk log
    stored() { cp x copy; sufx stats --json copy | grep '"segments":1'; }; await stored
    echo later >>log/a; seen later; stop; sufx verify x >/dev/null
    sufx stats --json x | grep -o '"segments":[0-9]*'; sufx cat x | cmp - log/a)"),
            "\"segments\":2\n");
}

}  // namespace
}  // namespace sufx::test
