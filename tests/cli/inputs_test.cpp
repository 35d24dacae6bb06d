#include <gmock/gmock.h>

#include "indexer/decode/encoding.h"
#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;
using InputsTest = ShellTest;

TEST_F(InputsTest, ArchivesOfSeveralMembersAreOneText) {
  Random random(1);
  write("a", random.lines(200'000));
  write("b", std::string(1 << 17, 'b'));
  for (const std::string packer : {"gzip", "zstd -q", "xz", "bzip2", "lz4 -q"}) {
    EXPECT_EQ(output("packer='" + packer + R"('; rm -f x; { $packer <a; $packer <b; } >p
      cat a b >both; cat p | sufx index x p -
      sufx cat x p | cmp - both; sufx cat x stdin | cmp - both; sufx diff --distance p both)"),
              "0\n");
    EXPECT_THAT(failure("head -c -3 p >cut; sufx index x cut"),
                testing::ContainsRegex("cut: the .* cut short"));
    EXPECT_THAT(failure("cat p a >junk; sufx match x junk --coverage"),
                testing::ContainsRegex("junk: the .* damaged"));
    EXPECT_EQ(output("sufx index x junk || sufx cat x junk | cmp - both"), "");
  }
  EXPECT_EQ(output("sufx index x --format raw p && sufx cat x p | cmp - p"), "");
}

TEST_F(InputsTest, APipeStaysLiveThroughDecoding) {
  EXPECT_EQ(output(R"(mkfifo pipe
    sufx index x <pipe &
    exec 3>pipe
    printf '\xff\xfec\0a\0f\0\xe9' | gzip >&3
    await sufx count x caf >/dev/null 2>&1
    printf '\0\n\0' | gzip >&3
    await sufx count x café >/dev/null
    sufx cat x)"),
            "café\n");
  EXPECT_EQ(output(R"(mkfifo other; sufx index y <other & exec 3>other
    printf '(' >&3; await sufx count y '(' >/dev/null 2>&1)"),
            "");
}

TEST_F(InputsTest, AnotherEncodingMakesAnotherVersion) {
  write("a", "caf\xe9\n");
  EXPECT_THAT(run("sleep 0.05; sufx index x a").err, HasSubstr("a: byte 3 is not UTF-8"));
  EXPECT_EQ(output("sufx index x a --encoding latin-1 && sufx cat x a && sufx count x -f a "
                   "--encoding cp1252"),
            "café\n1\tcafé\n");
  EXPECT_THAT(failure("sufx index y a --encoding nonsense"), HasSubstr("not an encoding"));
  EXPECT_EQ(run("test -e y").status, 1);
}

TEST_F(InputsTest, PatternFilesAreReadAsInputIs) {
  write("a", "abc abd\n");
  write("mac", "ab\r \rabd");
  write("p.fa", ">x\nA\nB\n");
  EXPECT_EQ(output("sufx index x a; iconv -t utf-16 mac | gzip | sufx count x -f -"),
            "2\tab\n1\tabd\n");
  EXPECT_EQ(output("sufx find x -ic -f p.fa"), "a:1\n");
}

TEST_F(InputsTest, FollowedFilesAreDecodedToo) {
  EXPECT_EQ(output(R"(mkdir d; printf 'one\n' | iconv -t utf-16 >d/wide.log
    sufx index x d
    printf '>r\nAC\nGT\n' >d/g.fa; echo packed | gzip >d/old.gz
    sufx index x --follow d &
    await sufx count x ACGT >/dev/null
    await sufx count x packed >/dev/null
    printf 't\0w' >>d/wide.log
    await sufx count x $'\nt' >/dev/null
    printf '\0o\0' >>d/wide.log
    await sufx count x two >/dev/null
    sufx cat x d/wide.log)"),
            "one\ntwo");
}

TEST_F(InputsTest, AFollowedLetterIsNotHeldBackForAnAccent) {
  EXPECT_EQ(output(R"(printf hello >a; sufx index x --follow a --encoding cp1258 &
    await sufx count x hello >/dev/null 2>&1
    printf ' world' >>a; await sufx count x 'hello world' >/dev/null)"),
            "");
}

TEST_F(InputsTest, ADocumentThatIsOnlyNamedLikeARecordStays) {
  write("notes", "file");
  EXPECT_EQ(
      output("echo piped | sufx index x --name 'notes#1'; sufx index x notes; sufx count x piped"),
      "1\n");
}

TEST_F(InputsTest, RecordsLeaveWhenTheirFileBecomesText) {
  write("g.fa", ">one\nAAAA\n");
  EXPECT_EQ(output("sufx index x g.fa; sufx index x g.fa --format text; sufx count x AAAA"), "1\n");
  EXPECT_THAT(run("sufx match x <g.fa").err, HasSubstr("looks like FASTA"));
  EXPECT_THAT(failure("sufx index y g.fa; sufx remove y g.fa"), HasSubstr("such as 'g.fa#one'"));
}

TEST_F(InputsTest, ACutArchiveIsNeverSplicedOntoTheStoredText) {
  EXPECT_EQ(output(R"(echo 'price: 100' | gzip >b; sufx index x b
    echo 'price: 999' | gzip | head -c -4 >b; sufx index x b || sufx cat x b; sufx cat x b@1
    sufx index y b || sufx cat y; sufx index z <b || sufx cat z)"),
            "price: 999\nprice: 100\nprice: 999\nprice: 999\n");
  // The cut falls inside a character.
  EXPECT_EQ(output(R"(printf '\xff\xfea\0b\0' | gzip >w; sufx index x w
    printf '\xff\xfea\0b' | gzip | head -c -4 >w; sufx index x w || sufx cat x w)"),
            "ab");
}

TEST_F(InputsTest, ZstdMayBeginWithAnySkippableFrame) {
  EXPECT_EQ(output(R"(for low in {0..9} {a..f}; do
      (printf "\\x5$low"'\x2a\x4d\x18\1\0\0\0x'; printf $low | zstd) | sufx index x
    done; sufx cat x)"),
            "0123456789abcdef");
}

TEST_F(InputsTest, BgzfWithoutItsEndBlockGetsAWarning) {
  output(R"(header='\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0'
    (printf "$header"; echo ACGT | gzip | tail -c +11) >cut
    (cat cut; printf "$header"; gzip </dev/null | tail -c +11) >whole)");
  EXPECT_THAT(output("sufx index x cut 2>&1"),
              HasSubstr("cut: this BGZF data lacks its end block"));
  EXPECT_THAT(output("sufx index x whole 2>&1"), testing::Not(HasSubstr("warning")));
  EXPECT_EQ(output("sufx cat x"), "ACGT\nACGT\n");
}

TEST_F(InputsTest, OnlyEncodingsThatShiftCannotBeFollowed) {
  for (const std::string name :
       {"UTF7", "utf-7-imap", "IBM939", "cp930", "csISO2022KR", "ISO-2022-CN"}) {
    EXPECT_THAT(failure("timeout 60 sufx index x --follow a --encoding " + name),
                HasSubstr("shifts between states"));
  }
  for (const char* name :
       {"", "utf-8", "utf-16", "sjis", "big5-hkscs", "euc-jisx0213", "cp1258", "ibm037"})
    EXPECT_FALSE(shifts_between_states(name)) << name;
}

TEST_F(InputsTest, AHugeSparseFileIsNamedAndLeftOut) {
  output("mkdir d; echo a >d/a; echo x >d/lastlog; truncate -s 300G d/lastlog; tar cSf t d");
  EXPECT_THAT(output("sufx index x d t 2>&1"), testing::AllOf(HasSubstr(" d/lastlog: left out"),
                                                              HasSubstr("t#d/lastlog: left out")));
  EXPECT_EQ(output("sufx ls x | cut -f1"), "d/a\nt#d/a\n");
}

}  // namespace
}  // namespace sufx::test
