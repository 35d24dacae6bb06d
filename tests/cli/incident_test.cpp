// Asking about logs with the real command: by time, while they grow, and within limits.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

class IncidentTest : public ShellTest {
 protected:
  void index_logs() const {
    write("a", "2026-03-02T08:00:01Z up\n2026-03-02T08:00:09Z boom\n  at pump\n");
    write("b", "Mar  2 09:00:05 gate up\n");
    write("c", "up, at no time\n");
    output("touch -d 2026-04-01 b; sufx index x a b c");
  }
};

TEST_F(IncidentTest, TimesAreReadInTheZoneOfTheQuery) {
  index_logs();
  EXPECT_EQ(output("TZ=CET-1 sufx find x --sort time | cut -c1-3"), "c:1\na:1\nb:1\na:2\na:3\n");
  EXPECT_EQ(output("TZ=UTC sufx find x --last 2 | cut -c1-3"), "a:3\nb:1\n");
  EXPECT_EQ(
      output("TZ=CET-1 sufx find x --histogram up --since 2026-03 | sed -n '1p;2p;$p'"),
      "2026-03-02T09:00:01+01:00\t1\n2026-03-02T09:00:02+01:00\t0\n2026-03-02T09:00:05+01:00\t1\n");
  EXPECT_EQ(output("sufx find x -cv boom --until 2026-03-02T08:01Z -g a"), "a:2\n");
  EXPECT_EQ(output("sufx find x -c --not up"), "a:2\n");
  const Result result = run("sufx find x up --since 2027");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err,
              HasSubstr("no times were recognised in c, whose lines are left out; --time-format"));
}

TEST_F(IncidentTest, AMemberOfAnArchiveGetsItsYearFromItsOwnTime) {
  EXPECT_EQ(output(R"(echo 'Mar  2 08:00:01 up' >a; touch -d 2023-04-01 a; tar czf t.tgz a
    sufx index x t.tgz; sufx find x -c --since 2023 --until 2024)"),
            "t.tgz#a:1\n");
}

TEST_F(IncidentTest, WhatMakesNoSenseIsRefusedByName) {
  index_logs();
  for (const auto& [words, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"find x --since soon", "--since: 'soon' is not a time"},
           {"find x --since 2027 --until 2026", "--since is after --until"},
           {"find x up --sort path", "is not time"},
           {"find x up --last 1 -c", "--last cannot go with -c"},
           {"find x up --follow -l", "--follow cannot go with -l"},
           {"find x up -vo", "cannot go with -v"},
           {"find x -v", "too few operands"},
           {"find x --last 1 --time-format yyyy", "--time-format: 'yyyy' is not a format"},
           {"index x --keep 7 a", "--keep: '7' is not an age"},
           {"index x --max-size 1K a", "--max-size must be at least 64K"}}) {
    EXPECT_THAT(failure(std::string("sufx ") + words), HasSubstr(message));
  }
}

TEST_F(IncidentTest, AFollowerOutlivesAWriterThatIsKilled) {
  EXPECT_EQ(output(R"(echo 'hit 1' >a; mkfifo pipe; exec 3<>pipe
    start() { sufx index x --follow a - <pipe & writer=$!; }
    seen() { await grep -q "$1" seen; }
    start; await sufx count x 'hit 1'; sufx find x --follow hit >seen & follower=$!; seen 'hit 1'
    echo 'hit 2' >>a; seen 'hit 2'; echo 'hit lost' >&3; seen lost; kill -9 $writer; wait $writer || true
    echo 'hit 3' >>a; start; echo 'hit anew' >&3; seen anew; seen 'hit 3'
    kill $follower; wait $follower; cut -d: -f3 seen | sort)"),
            "hit 1\nhit 2\nhit 3\nhit anew\nhit lost\n");
}

TEST_F(IncidentTest, AFollowerEndsWithItsReader) {
  EXPECT_EQ(output("echo hit | sufx index x; timeout 30 sufx find x --follow hit | head -n 1"),
            "stdin:1:hit\n");
}

TEST_F(IncidentTest, AFileWhoseBeginningIsDroppedIsStillRecognised) {
  EXPECT_EQ(
      output(
          R"sh(index() { sufx index x --bulk --max-size 64K --json a | grep -o '"extended.*"replaced":.'; }
    seq 60000 >a; index; echo more >>a; index; sufx find x -x more
    sed -i '1s/1/2/' a; index; sufx find x -x more; sufx verify x >/dev/null
    sufx cat x a | cmp - <(tail -c "$(sufx cat x a | wc -c)" a))sh"),
      "\"extended\":0,\"replaced\":0\n\"extended\":1,\"replaced\":0\na:60001:more\n"
      "\"extended\":0,\"replaced\":1\na:60001:more\n");
  EXPECT_THAT(failure("sufx cat x a --range 5:9"), HasSubstr("offset 5 of 'a' has been dropped"));
}

TEST_F(IncidentTest, LinksLeadToEachFileOnce) {
  const Result result =
      run(R"(mkdir log pod; echo one >pod/0; ln -s ../pod/0 log/b; ln -s ../pod log/c
    ln -s . log/loop; ln -s nowhere log/lost; sufx index x -L log
    ln -s b log/a; echo two >>pod/0; sufx index x -L log; sufx find x -E .)");
  EXPECT_EQ(result.out, "log/b:1:one\nlog/b:2:two\n");
  EXPECT_THAT(result.err, testing::AllOf(HasSubstr("log/loop: this leads back to log"),
                                         HasSubstr("log/lost: this link leads to no file")));
}

TEST_F(IncidentTest, AFollowedLinkWaitsForItsFileAndSurvivesRotation) {
  EXPECT_EQ(
      output(R"(mkdir log; ln -s ../pod/0.log log/web; sufx index x -L --follow log 2>messages &
    await grep -q 'leads to no file' messages; mkdir pod; echo 1 >pod/0.log; await sufx count x 1
    echo 2 >>pod/0.log; mv pod/0.log pod/0.log.1; echo 3 >pod/0.log; await sufx count x 3; sufx find x -E .)"),
      "log/web:1:1\nlog/web:2:2\nlog/web:3:3\n");
}

TEST_F(IncidentTest, NovelLinesComeAtOnceAndKnownOnesNever) {
  EXPECT_EQ(output(R"(echo '1 no terrors in the build' | sufx index x; mkfifo pipe
    sufx novel --known x --color always <pipe >seen & exec 3>pipe
    printf '2 in the build\n3 errors in the build\n' >&3; await grep -q errors seen; cat seen)"),
            "\x1b[35mstdin\x1b[0m:\x1b[32m2\x1b[0m:3 \x1b[1;31merrors\x1b[0m in the build\n");
  write("k", "2026-03-02 08:00:01: link updated\n\x1b[31merror\x1b[0m: bad\n");
  EXPECT_EQ(run("sufx index x k; sufx novel --known x k").status, 1);
  EXPECT_EQ(run("printf 'the end' >a; sufx novel missing a").out, "a:1:the end\n");
}

}  // namespace
}  // namespace sufx::test
