// tar and zip archives, as the real programs write them.
#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

class ArchivesTest : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    write("d/big", Random(1).lines(200'000));
    output(R"(: >d/empty; echo packed | gzip >d/p.gz; printf '>r\nAC\nGT\n' >d/g.fa
      echo wide | iconv -t utf-16 >d/é; ln -s big d/link)");
  }
};

TEST_F(ArchivesTest, EachMemberIsDecodedAsItsFileWouldBe) {
  const std::string listing = " | sed 's/^a#//' | grep -v link | sort";
  const std::string expected = output("sufx index x d; sufx find x -E ." + listing);
  for (const std::string pack :
       {"tar cf a d", "tar czf a ./d", "tar cjf a --format=v7 d", "tar cJf a --format=pax d",
        "tar cf - d/big >a; tar cf - --exclude=big d >>a",
        "LC_ALL=C.UTF-8 zip -qr - d -x d/link | cat >a", "zip -qr0y a.zip d; mv a.zip a",
        "zip -qr - d -x d/link | zstd >a"}) {
    output("rm -f a y; " + pack);
    EXPECT_EQ(output("sufx index y a; sufx find y -E ." + listing), expected) << pack;
    EXPECT_EQ(output("rm y; cat a | sufx index y --name a; sufx find y -E ." + listing), expected)
        << pack;
  }
}

TEST_F(ArchivesTest, MembersComeChangeAndGo) {
  output("tar cf a d; sufx index x --format raw a; sufx index x a");
  EXPECT_EQ(output("sufx cat x a; sufx count x ACGT"), "1\n");
  EXPECT_THAT(output("sufx index x a 2>&1"), HasSubstr("(5 unchanged, 1 skipped as links"));
  output("rm d/g.fa; echo new >d/big; tar cf a d; echo newer >d/big; tar rf a d/big");
  EXPECT_THAT(output("sufx index x a 2>&1"), HasSubstr("which is now a#d/big#2"));
  EXPECT_EQ(output("sufx find x -e new -e ACGT"), "a#d/big:1:new\na#d/big#2:1:newer\n");
}

TEST_F(ArchivesTest, EveryCutIsAnError) {
  output("tar cf t d/p.gz d/big; zip -q z.zip d/p.gz d/big; gzip -k t");
  for (const std::string cut : {"-c 300 t", "-c -5 z.zip", "-c 1024 t", "-c 1100 t", "-c 9000 t",
                                "-c 60 z.zip", "-c 9000 z.zip", "-c -3 t.gz"}) {
    EXPECT_THAT(failure("head " + cut + " >a; sufx index x a"), HasSubstr("cut short")) << cut;
    EXPECT_THAT(failure("sufx match x - <a"), HasSubstr("cut short")) << cut;
  }
}

TEST_F(ArchivesTest, ABadMemberIsNamedAndTheOthersAreKept) {
  output("zip -qP secret a.zip d/big; head -c -1 d/p.gz >cut.gz; zip -q a.zip cut.gz d/g.fa");
  EXPECT_THAT(failure("sufx index x a.zip"),
              testing::AllOf(HasSubstr("a.zip#d/big: this member is encrypted"),
                             HasSubstr("a.zip#cut.gz: the gzip data is cut short")));
  EXPECT_THAT(failure("tar cf t d/p.gz --transform s/p/$(printf %05000d 0)/ && tar rf t d/g.fa; "
                      "sufx index x t"),
              HasSubstr("its name has over 4096 bytes"));
  EXPECT_EQ(output("sufx find x -l ACGT"), "a.zip#d/g.fa#r\nt#d/g.fa#r\n");
}

TEST_F(ArchivesTest, NestingHasALimit) {
  output("echo core >0; for n in {1..8}; do tar czf $n $((n - 1)); done; tar cf 9 8 0");
  EXPECT_EQ(output("sufx index x 8; sufx find x core"), "8#7#6#5#4#3#2#1#0:1:core\n");
  EXPECT_THAT(failure("sufx index y 9"), HasSubstr("9#8: archives lie over 8 deep"));
  EXPECT_EQ(output("sufx find y core"), "9#0:1:core\n");
}

TEST_F(ArchivesTest, AStalledPipeIsCommittedAndCanBeStopped) {
  EXPECT_EQ(output(R"(mkfifo pipe; sufx index x <pipe 2>log & exec 3>pipe
    tar cf t d/p.gz d/big; head -c 9000 t >&3
    committed() { sufx verify --json x | grep '"documents":[12]'; }
    await committed; kill $!; wait $! || echo $?; sufx cat x 'stdin#d/p.gz')"),
            "143\npacked\n");
  EXPECT_THAT(read("log"), testing::StartsWith("sufx: stopped by a signal"));
}

TEST_F(ArchivesTest, AZipArchiveIsNotTakenForAnotherThatItHoldsOrFollows) {
  output(
      "zip -q in.zip d/p.gz; zip -q fa.zip d/g.fa; zip -q out.zip d/g.fa in.zip d/big; sufx index "
      "x out.zip");
  EXPECT_THAT(failure("truncate -s 2000 out.zip; sufx index x out.zip"), HasSubstr("cut short"));
  EXPECT_EQ(output("sufx find x -l -e packed -e ACGT"),
            "out.zip#d/g.fa#r\nout.zip#in.zip#d/p.gz\n");
  EXPECT_EQ(output("cat in.zip fa.zip >both; cat both | sufx index y both -; sufx ls y | cut -f1"),
            "both#d/p.gz\nboth#d/g.fa#r\nstdin#d/p.gz\nstdin#d/g.fa#r\n");
  EXPECT_THAT(failure("echo more | cat in.zip - | sufx index y"),
              HasSubstr("followed by other data"));
}

TEST_F(ArchivesTest, ADamagedHeaderIsNotSkippedInSilence) {
  output(
      R"(zip -q0 z.zip d/p.gz d/g.fa d/empty; perl -0777 -pi -e 's/(.)PK\x03\x04/$1XK\x03\x04/s' z.zip
    tar cf t d/p.gz; printf X | dd of=t conv=notrunc)");
  EXPECT_THAT(failure("cat z.zip | sufx index x"),
              HasSubstr("some of its members cannot be found"));
  EXPECT_THAT(failure("sufx index x t"), HasSubstr("t: the tar data"));
}

TEST_F(ArchivesTest, AMemberHasEveryByteBeforeACutAndItsHoles) {
  EXPECT_EQ(output("tar cf t d/big; truncate -s 40512 t; sufx index x t || sufx cat x | cmp - "
                   "<(head -c 40000 d/big)"),
            "");
  EXPECT_EQ(output(R"(truncate -s 1M s; echo text >>s; truncate -s 2M s; tar cSf t s
    sufx index y t; sufx cat y | cmp - s)"),
            "");
}

TEST_F(ArchivesTest, GlobsAndDiffSeeTheMembersPaths) {
  output("tar cf t d/g.fa -C d p.gz; sufx index x t");
  const std::string find = "sufx find x -lE . -g ";
  for (const std::string glob : {"'d/*'", "g.fa", "'*.fa'", "'!p.gz'"})
    EXPECT_EQ(output(find + glob), "t#d/g.fa#r\n") << glob;
  for (const std::string glob : {"p.gz", "'!d'"})
    EXPECT_EQ(output(find + glob), "t#p.gz\n") << glob;
  EXPECT_EQ(run("cp d/p.gz q.gz; tar cf u d/g.fa q.gz; sufx diff --distance t u").out, "1\n");
}

}  // namespace
}  // namespace sufx::test
