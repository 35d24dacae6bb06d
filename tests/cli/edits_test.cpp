#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;
using EditsTest = ShellTest;

TEST_F(EditsTest, FindAllowsEditsAnywhereAndCountsCharacters) {
  write("a", "jimeout\nimeout x timeout\r\ntimeou\r\ntiemuot\ntimeöut");
  output("sufx index x a");
  EXPECT_EQ(output("sufx find x -k 1 timeout | cut -d: -f2 | xargs"), "1 2 3 5\n");
  EXPECT_EQ(output("sufx find x -k1 --offsets timeout"),
            "a\t0\t7\t1\na\t8\t6\t1\na\t17\t7\t0\na\t26\t6\t1\na\t42\t8\t1\n");
  EXPECT_EQ(output("sufx find x -k 1 --mismatches --bytes timeout | cut -d: -f2 | xargs"), "1 2\n");
  EXPECT_EQ(run("sufx find x -k 1 timeless").status, 1);
  EXPECT_THAT(run(R"(sufx find x -k 0 $'t\ni')").err, HasSubstr("within one line"));
  EXPECT_THAT(failure("sufx find x -k 2 öö"), HasSubstr("fewer than its length, 2 characters"));
  EXPECT_THAT(failure("sufx find x -k many a"), HasSubstr("not a whole number"));
  EXPECT_THAT(failure("sufx find x --mismatches a"), HasSubstr("needs -k"));
}

TEST_F(EditsTest, LceGoesBothWaysAcrossFramesAndVersions) {
  const std::string text = Random(1).lines(200'000);
  write("a", text);
  output("sufx index x a");
  write("a", "##" + text.substr(0, 150'000) + "#");
  output("sufx index x a");
  EXPECT_EQ(output("sufx lce x a@1 0 a 2"), "150000\n");
  EXPECT_EQ(output("sufx lce x --backward --json a 140002 a@1 140000"), "{\"length\":140000}\n");
  EXPECT_EQ(output("sufx lce x a 0 a@1 200000; sufx lce x a 3 a 3"), "0\n150000\n");
  EXPECT_THAT(failure("sufx lce x a 0 a@1 200001"), HasSubstr("past the end of 'a@1'"));
  EXPECT_THAT(failure("sufx lce x a 0 b 0"), HasSubstr("no document is named 'b'"));
}

TEST_F(EditsTest, DiffShowsChangesInContext) {
  const std::string filler = repeated("0123456789", 200);
  write("a", "one\nthe kitten sat\nthree\n" + filler + "дом" + filler);
  write("b", "one\nnew\nthe sitting sat\nthree\n" + filler + "дым" + filler);
  const Result result = run("sufx diff a b");
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(result.out,
            "@@ a:2 (offset 4) -> b:2 (offset 4) @@\n"
            "one\n{+new\n+}the [-k-]{+s+}itt[-e-]{+i+}n{+g+} sat\n"
            "@@ a:4 (offset 227) -> b:5 (offset 232) @@\n…" +
                filler.substr(142) + "д[-о-]{+ы+}м" + filler.substr(0, 58) +
                "…\n8 edits in 2 places\n");
  EXPECT_EQ(run("sufx index x a b 2>/dev/null; sufx diff x a b").out, result.out);
  EXPECT_THAT(run("sufx diff --color always a b").out, HasSubstr("\x1b[31m[-k-]\x1b[0m"));
  EXPECT_EQ(output("sufx diff a - <a"), "");
}

TEST_F(EditsTest, DiffAnswersPrograms) {
  output(R"(printf 'д\377x' >a; printf '€\376x' >b; : >empty)");
  EXPECT_EQ(run("sufx diff --json a b").out,
            "{\"offset\":0,\"delete\":3,\"insert_base64\":\"4oKs/g==\"}\n");
  EXPECT_EQ(run("sufx diff --distance a b; sufx diff --distance --bytes a b").out, "2\n4\n");
  EXPECT_EQ(run("sufx diff --distance --json empty a").out, "{\"distance\":3}\n");
  EXPECT_EQ(run("sufx diff --max-edits 1 a b; echo $?; sufx diff --json -k 0 a empty").out,
            ">1\n1\n{\"more_than\":0}\n");
  EXPECT_THAT(failure("sufx diff a missing"), HasSubstr("missing: cannot open"));
  EXPECT_THAT(failure("sufx diff a ."), HasSubstr("directory"));
  EXPECT_THAT(failure("sufx diff a"), HasSubstr("or 'sufx diff [OPTIONS] FILE FILE'"));
  EXPECT_THAT(failure("sufx diff x.sufx a"), HasSubstr("INDEX DOC DOC"));
}

TEST_F(EditsTest, TheShellFindsTheFirstBracketThatDoesNotMatch) {
  write("commands", R"x(append 'f(a[1], {b}) <'
balanced stdin
take stdin s
replace s 5:6 ')'
balanced s
balanced s --json
erase s :6
balanced s
balanced s --pairs '<>' --json
balanced s --pairs '<'
)x");
  const Result result = run("sufx shell <commands");
  EXPECT_EQ(result.out, R"x(balanced
')' at 5 does not match '[' at 3
{"balanced":false,"fault":"mismatched","offset":5,"opened":3}
')' at 5 closes nothing
{"balanced":false,"fault":"unclosed","offset":7}
)x");
  EXPECT_THAT(result.err, HasSubstr("pairs of distinct ASCII characters"));
}

TEST_F(EditsTest, TheShellListsTheRunsThatEachEditChanges) {
  write("commands", R"(append TCAGCATCG
squares stdin
take stdin s
replace s 6:7 G
insert s 0 "\t\t"
squares s
squares s
erase s 0:4
squares s --json --min-length 3
)");
  EXPECT_EQ(output("sufx shell <commands"),
            "square-free\n1\tmade\t1\t8\t3\tCAG\n2\tmade\t0\t2\t1\t\\t\n2 runs\n2 runs\n"
            R"({"edit":3,"change":"broken","start":3,"end":10,"period":3,"unit":"CAG"}
{"edit":3,"change":"made","start":0,"end":6,"period":3,"unit":"AGC"}
{"runs":1}
)");
}

TEST_F(EditsTest, TheShellEditsAndComparesScratchSequences) {
  const std::string lines = repeated("line\n", 20'000);
  write("a", lines + "the kitten sat\n" + lines);
  write("script", R"(add a
take a s
equal a s
replace s 20004:20010 sitting
equal --json s a
lce s 0 a 0
lce --backward a 40015 s 40016
diff a s
take s word --range 20004:20011
insert word 7 "\n"
cat word
scratch
erase s 20004:20011
insert s 20004 kitten
equal a s
drop s word
scratch
append --name a more
take a s
cat s --range 40014:
)");
  EXPECT_EQ(output("sufx shell <script | tail -n +2"),
            "equal\n{\"equal\":false}\n20004\n20005\n"
            "@@ a:4001 (offset 20004) -> s:4001 (offset 20004) @@\n"
            "the [-k-]{+s+}itt[-e-]{+i+}n{+g+} sat\n3 edits in 1 place\n"
            "sitting\ns\t40016\nword\t8\nequal\n\nmore");
  const auto refusal = [this](const std::string& command) {
    return failure("printf '%s\\n' 'append abc' 'take stdin s' '" + command + "' | sufx shell");
  };
  EXPECT_THAT(refusal("insert s 4 x"), HasSubstr("past the end of 's', which has 3 bytes"));
  EXPECT_THAT(refusal("erase s 1:4"), HasSubstr("offset 4 is past the end"));
  EXPECT_THAT(refusal("append --name s x"), HasSubstr("is a scratch sequence"));
  EXPECT_THAT(refusal("erase stdin 0:1"), HasSubstr("'take DOC NAME' makes one"));
  EXPECT_THAT(refusal("take s stdin"), HasSubstr("is a document"));
  EXPECT_THAT(refusal("equal s t"), HasSubstr("no document or scratch sequence is named 't'"));
}

TEST_F(EditsTest, ALongDiffReportsProgressInTheProtocol) {
  Random random(2);
  write("a", random.text(1 << 20, "acgt"));
  write("b", random.text(1 << 20, "acgt"));
  EXPECT_THAT(run(R"(sufx index x a b
echo '{"verb": "diff", "args": ["a", "b"]}' | sufx shell --json x | head -n 1)")
                  .out,
              HasSubstr("{\"progress\":\"comparing, "));
}

}  // namespace
}  // namespace sufx::test
