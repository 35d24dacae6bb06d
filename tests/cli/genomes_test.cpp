// --dna, dot plots and named patterns, with the real command.
#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class GenomesTest : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    write("g.fa", ">HG#1#chr note\nttGATTACAnnGAATTC\n>p\nCCTGTAATCGG\n");
    output("sufx index x g.fa");
  }
};

TEST_F(GenomesTest, SitesAreBedWithBareIdsAndTheNamesOfPatterns) {
  EXPECT_EQ(
      output(R"(printf '>one\ngauuaca\n>eco x\nGAAT\nTC\n' >p; sufx find x --dna -f - <p
    sufx find x --dna --forward GAYTACA --json; sufx count x --dna -f p; sufx count x --dna CANNGA || true)"),
      "HG#1#chr\t2\t9\tone\t0\t+\nHG#1#chr\t11\t17\teco\t0\t+\nHG#1#chr\t11\t17\teco\t0\t-\n"
      "p\t2\t9\tone\t0\t-\n"
      R"({"id":"HG#1#chr","start":2,"end":9,"pattern":"GAYTACA","edits":0,"strand":"+","path":"g.fa#HG#1#chr"})"
      "\n2\tone\n2\teco\n0\n");
}

TEST_F(GenomesTest, OnlyAnIdThatSeveralFilesHaveKeepsItsPath) {
  const Result result = run(R"(printf '>p\nGATTACA\n>q\nGATTACA\n' >'h#.txt'
    sufx index x --format fasta 'h#.txt'; sufx find x --dna GATTACA | cut -f1
    sufx remove x 'h#.txt#p'; echo GATTACA | sufx match x --dna --min-length 7 | cut -f6)");
  EXPECT_EQ(result.out, "HG#1#chr\ng.fa#p\nh#.txt#p\nq\nHG#1#chr\nq\np\n");
  EXPECT_THAT(result.err, HasSubstr("such as 'p', are in several files"));
}

TEST_F(GenomesTest, QueriesOfDnaAreKnownByTheirContent) {
  for (const std::string query : {R"(>r\nctgta\natcn\n)", R"(@r\nCTGTAATCN\n+\n@IIIIIIII\n)"}) {
    const Result result = run("printf '" + query + "' | sufx match x --dna --min-length 7");
    EXPECT_EQ(
        result.out + result.err,
        "r\t9\t0\t8\t+\tp\t11\t1\t9\t8\t8\t255\nr\t9\t1\t8\t-\tHG#1#chr\t17\t2\t9\t7\t7\t255\n");
  }
}

TEST_F(GenomesTest, AnIdIsBareWhateverItsFileIsCalledAndGlobsMatchIt) {
  EXPECT_EQ(
      output(
          R"(printf '>a.fa#1\nCCCCC\n' >w.seq; printf '>H#2#c\nCCCCC\n' >m.seq; tar cf t.tar m.seq
    sufx index x --format fasta w.seq t.tar; echo 'CCCCC ' | sufx find x --dna -f - | cut -f1,4
    for glob in 'HG#1#chr' '!HG*'; do sufx find x --dna GATTACA -g "$glob" | cut -f1; done)"),
      "a.fa#1\tCCCCC\nH#2#c\tCCCCC\nHG#1#chr\np\n");
}

TEST_F(GenomesTest, ALineEndingIsNoBaseAndReadsBeforeABadOneAreAnswered) {
  EXPECT_EQ(output(R"(printf 'GATTACA\r\n' | sufx match x --dna --min-length 7 --coverage)"),
            "1.000000\n");
  const Result result = run(
      R"(printf '@a\nGATTACA\n+\nIIIIIII\n@b\nGA' | sufx match x --dna --min-length 7 --per-query)");
  EXPECT_EQ(result.out, "a\t7\t7\n");
  EXPECT_EQ(result.status, 2);
}

TEST_F(GenomesTest, WhatCannotBeAnsweredIsRefusedOrWarnedOf) {
  EXPECT_THAT(failure("sufx find x --dna GAT-ACA"), HasSubstr("has '-', which is none of"));
  EXPECT_THAT(failure("sufx find x --dna -k 3 GAT"), HasSubstr("fewer than its length"));
  EXPECT_THAT(failure("sufx find x --dna -w GAT"), HasSubstr("cannot go with"));
  EXPECT_THAT(failure("sufx find x --dna --follow GAT"), HasSubstr("cannot go with"));
  EXPECT_THAT(failure("sufx count x --forward GAT"), HasSubstr("needs --dna"));
  EXPECT_THAT(failure("sufx match x --plot g.fa"), HasSubstr(".svg"));
  EXPECT_THAT(failure("sufx match x g.fa --plot no/p.svg"), HasSubstr("cannot write"));
  EXPECT_THAT(run("sufx index y --format text g.fa; sufx count y --dna GAT").err,
              HasSubstr("line breaks"));
}

TEST_F(GenomesTest, OnlyATerminalHearsOfTheOtherStrand) {
  EXPECT_THAT(output("script -qec 'sufx count x GATTACA' /dev/null"),
              HasSubstr("--dna searches both"));
  EXPECT_THAT(output("script -qec 'sufx count x words; sufx count x --dna GAT' /dev/null"),
              Not(HasSubstr("--dna")));
  EXPECT_EQ(run("sufx count x GATTACA").err, "");
}

TEST_F(GenomesTest, HitsCanNameTheirPatterns) {
  write("p.fa", ">one\nGATTACA\n");
  EXPECT_EQ(output("sufx find x -e CCTG -f p.fa --offsets --with-pattern"),
            "g.fa#HG#1#chr\t2\t7\t0\tone\ng.fa#p\t0\t4\t0\tCCTG\n");
  EXPECT_THAT(output("sufx find x -f p.fa --json --with-pattern"),
              HasSubstr(R"("end":9,"pattern":"one")"));
  EXPECT_THAT(failure("sufx find x GAT --with-pattern"), HasSubstr("needs --offsets or --json"));
}

TEST_F(GenomesTest, APlotIsWellFormedAndStaysSmall) {
  write("r.fa", ">a<&>\x01\xEF\xBF\xBF\n" + Random(1).text(3000, "ACGT") + "\n");
  EXPECT_GT(std::stoi(output(
                "sufx index x r.fa; sufx match x --dna r.fa --min-length 3 --plot p.svg | wc -l")),
            200'000);
  output("python3 -c 'import xml.dom.minidom as m; m.parse(\"p.svg\")'");
  EXPECT_LT(read("p.svg").size(), 1U << 20U);
  EXPECT_THAT(read("p.svg"),
              AllOf(HasSubstr("a&lt;&amp;&gt;\\x01"), HasSubstr(">reverse<"), HasSubstr(">1 kb<")));
}

}  // namespace
}  // namespace sufx::test
