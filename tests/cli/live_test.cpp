#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

class LiveCommandTest : public ShellTest {
 protected:
  /// A writer of `x` as job `$writer`, which has read an unfinished line from descriptor 3.
  const std::string started_ = R"(
    mkfifo pipe; sufx index x <pipe 2>log & writer=$!; exec 3>pipe
    printf 'ok\nfai' >&3; await sufx count x fai
  )";
};

TEST_F(LiveCommandTest, EveryReadingVerbSeesTheUnfinishedLine) {
  EXPECT_EQ(output(started_ + R"(
    printf led >&3; await sufx count x failed
    sufx find x failed; sufx ls x; sufx cat x --range 3:; echo
    sufx snapshot x copy; sufx count copy failed; sufx stats --json x | grep -o '"text_bytes":[0-9]*'
    exec 3>&-; wait $writer; ls)"),
            "stdin:2:failed\nstdin\t9\t2\nfailed\n1\n\"text_bytes\":9\ncopy\nlog\npipe\nx\n");
}

TEST_F(LiveCommandTest, TheSocketAnswersAsTheShellDoes) {
  write("requests", R"({"verb": "find", "args": ["fai"]}
{"verb": "count", "args": ["--json", "ok", "no"]}
{"verb": "cat", "args": ["--range", "1:4"]}
{"verb": "find"}
)");
  write("client.pl", R"(use IO::Socket::UNIX;
    my $socket = IO::Socket::UNIX->new(Peer => "x.sufx-socket") or die $!;
    print $socket <STDIN>; $socket->shutdown(1); print <$socket>;)");
  const std::string answers =
      output(started_ + "perl client.pl <requests; exec 3>&-; wait $writer");
  EXPECT_THAT(answers, testing::StartsWith(R"({"output":"stdin:2:fai\n"})"));
  EXPECT_EQ(answers, output("sufx shell --json x <requests"));
}

TEST_F(LiveCommandTest, SignalsCommitWhatIsInThePipeAndThenEndTheRun) {
  for (const auto& [signal, status] : {std::pair("INT", "130"), {"TERM", "143"}}) {
    EXPECT_EQ(
        output(
            "rm -f *" + started_ + "kill -STOP $writer; printf led >&3; kill -" + signal +
            " $writer; kill -CONT $writer; wait $writer || echo $?; sufx verify x; sufx cat x; ls"),
        status + std::string("\nok\nfailedlog\npipe\nx\n"));
    EXPECT_THAT(read("log"), HasSubstr("stopped by a signal"));
  }
}

TEST_F(LiveCommandTest, AfterAKillEveryVerbWorksInSilenceAndTheNextRunGoesOn) {
  EXPECT_EQ(output(started_ + R"(
    committed() { sufx verify --json x | grep '"documents":1'; }
    await committed; kill -9 $writer; wait $writer || true
    sufx find x fai 2>&1; sufx verify x
    echo led | sufx index x; sufx find x failed; ls)"),
            "stdin:2:fai\nstdin:2:failed\nlog\npipe\nx\n");
}

TEST_F(LiveCommandTest, AStoppedWriterLeavesTheLastCommitAndANotice) {
  EXPECT_THAT(output(started_ + "kill -STOP $writer; sufx ls x 2>&1"),
              HasSubstr("answering from the last commit"));
}

TEST_F(LiveCommandTest, AnIndexMovedAwayIsAnErrorAndLeavesItsSuccessorAlone) {
  EXPECT_EQ(output(started_ + R"(
    mv x old; mkfifo second; sufx index x <second 3>&- & exec 4>second
    echo new >&4; await sufx count x new
    exec 3>&-; wait $writer || echo $?; ls x*; sufx cat old)"),
            "2\nx\nx.sufx-socket\nok\nfai");
  EXPECT_THAT(read("log"), HasSubstr("moved or removed"));
}

TEST_F(LiveCommandTest, FollowsFilesAndDirectoriesThatComeAndGo) {
  EXPECT_EQ(output(R"(
    mkdir logs; echo a1 >logs/a.log; echo no >logs/b.tmp
    sufx index logs/x --follow logs later/c.log -g '*.log' 2>err & writer=$!
    await sufx count logs/x a1
    exec 3>>logs/a.log; mv logs/a.log logs/a.log.1; echo a2 >&3; echo a3 >logs/a.log
    await sufx count logs/x a3
    mkdir -p logs/new/deep; echo b1 >logs/new/deep/b.log; await sufx count logs/x b1
    echo b2 >logs/new/deep/b.log; await sufx count logs/x b2
    mkdir later; echo c1 >later/c.log; await sufx count logs/x c1
    kill -TERM $writer; wait $writer
    echo a4 >>logs/a.log; mv logs/a.log logs/a.log.2; echo a5 >logs/a.log
    sufx index logs/x logs -g '*.log*'; sufx ls logs/x | cut -f1; sufx cat logs/x)"),
            "logs/a.log\nlogs/new/deep/b.log\nlater/c.log\na1\na2\na3\na4\na5\nb1\nb2\nc1\n");
  EXPECT_THAT(read("err"), HasSubstr("later/c.log: No such file or directory; waiting for it"));
}

TEST_F(LiveCommandTest, ABulkRunIsSearchedBeforeItSortsAndSurvivesAKill) {
  EXPECT_EQ(output(R"(mkfifo pipe; sufx index x --bulk <pipe & exec 3>pipe; seq 100000 >&3
    await sufx count x 100000; sufx count x 9999
    committed() { cp x copy; sufx count copy 100000; }; await committed; kill -9 $!; wait $! || :
    echo 9999 | sufx index x; sufx verify x >/dev/null; sufx count x 9999)"),
            "20\n21\n");
}

}  // namespace
}  // namespace sufx::test
