#include <gmock/gmock.h>

#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;
using SearchingTest = ShellTest;

std::string random_flags(Random& random, bool is_regex) {
  const std::vector<std::string> literals = {"tide", "Tide",       "ebb",  "b",  "über",
                                             "Über", "'ebb tide'", "ebb_", "дом"};
  const std::vector<std::string> expressions = {"'t[a-z]+e'", "'^ebb.*'", "'(ebb|über) +Tide$'",
                                                "'b+'",       "'e.*?д'",  "'[0-9]{2}'"};
  std::string flags;
  for (const char* flag : {" -i", " -w", " -o", " -m 3", " -g '!b'"})
    flags += random.one_in(4) ? flag : "";
  flags += random.pick(
      std::array{"", "", "", " -c", " -l", " -q", " -x", " -A 1", " -B 2", " -C 1", " -A 2 -B 1"});
  for (int count = random.pick(std::array{1, 1, 2, 10}); count > 0; --count) {
    const std::string& pattern = random.pick(is_regex ? expressions : literals);
    // ripgrep 13 lets ^ match after an earlier hit.
    flags +=
        " -e " + (pattern[1] == '^' && flags.find(" -o") != std::string::npos ? "ebb" : pattern);
  }
  return flags;
}

TEST_F(SearchingTest, AgreesWithRipgrepOnRandomFlags) {
  Random random(1);
  const std::vector<std::string> words = {"tide", "Tide", "TIDE", "ebb", "über",
                                          "ÜBER", "дом",  "Дом",  "42",  "_",
                                          " ",    " ",    " ",    "\n",  "\n"};
  output("mkdir d");
  for (const char* name : {"d/a", "d/b", "d/c"}) {
    std::string text;
    while (text.size() < 1500) text += random.pick(words);
    write(name, text);
  }
  std::string script = "sufx index x d --segment-size 1K 2>/dev/null\n";
  for (int round = 0; round < 120; ++round) {
    const bool is_regex = random.one_in(3);
    script +=
        std::string("compare ") + (is_regex ? "-E" : "-F") + random_flags(random, is_regex) + '\n';
  }
  const std::string compare = R"sh(compare() {
    ours=$(sufx find x "$@"; echo $?)
    [ "$1" = -F ] || shift
    [ "$ours" = "$(rg --no-config --sort path -n "$@" d; echo $?)" ] || echo "$*"
  }
  )sh";
  EXPECT_EQ(run(compare + script + "echo done").out, "done\n");
}

TEST_F(SearchingTest, AScanOnSeveralCoresKeepsTheOrder) {
  write("a", Random(2).lines(1'500'000));
  EXPECT_EQ(output(R"(sufx index x a --segment-size 800K
    cmp <(sufx find x -E -B 1 '^[a-e]{2} ') <(grep -HnE -B 1 '^[a-e]{2} ' a))"),
            "");
}

TEST_F(SearchingTest, JsonIsRipgreps) {
  write("a", "x\ncaf\xe9 pin pin\r\ny\nz\nPIN");
  EXPECT_EQ(output(R"(sufx index x a
    lines() { sed -E 's/,"stats".*//; /summary|elapsed_total/d'; }
    diff <(sufx find x --json -i -B 1 pin | lines) <(rg --no-config --json -i -B 1 pin a | lines))"),
            "");
  EXPECT_THAT(output("sufx find x --json -k 1 pan"), HasSubstr(R"("start":5,"end":8,"edits":1})"));
  EXPECT_THAT(run("sufx find x --json absent").out, testing::StartsWith(R"({"type":"summary")"));
}

TEST_F(SearchingTest, FlagsCombineWithEdits) {
  write("a", "Timeouts\r\nretimeouts\r\nx\ntimeut again\n");
  EXPECT_EQ(output("sufx index x a && sufx find x -iwo -k 1 timeout"),
            "a:1:Timeouts\na:4:timeut\n");
  EXPECT_EQ(output("sufx find x -ixc -k 1 timeout"), "a:1\n");
  EXPECT_EQ(output("sufx find x -k 1 -w -e agaim -e timeuts --offsets"),
            "a\t24\t6\t1\na\t31\t5\t1\n");
  EXPECT_EQ(output("sufx find x -k 1 -B 1 agaim"), "a-3-x\na:4:timeut again\n");
}

TEST_F(SearchingTest, ATerminalGetsHeadingsColourAndWindows) {
  write("a", "one hit\x1b\n");
  write("b", std::string(1000, 'x') + "hit" + repeated("é", 1000));
  output("sufx index x a b");
  const std::string at_terminal = "env -u NO_COLOR TERM=xterm script -qec 'sufx find x hit ";
  EXPECT_EQ(output(at_terminal + "--color never' /dev/null | tr -d '\\r'"),
            "a\n1:one hit\\x1b\n\nb\n1:…" + std::string(24, 'x') + "hit" + repeated("é", 24) +
                "… (offset 1000)\n");
  EXPECT_THAT(output(at_terminal + "' /dev/null"), HasSubstr("one \x1b[1;31mhit\x1b[0m\\x1b"));
  EXPECT_EQ(output("sufx find x hit | wc -c"), "2021\n");
}

TEST_F(SearchingTest, MistakesAreNamed) {
  write("a", "-i\n");
  EXPECT_EQ(output("sufx index x a && sufx find x -i -i -e -i"), "a:1:-i\n");
  EXPECT_THAT(failure("sufx fnid x a"), HasSubstr("did you mean 'find'?"));
  EXPECT_THAT(failure("sufx search x a"), HasSubstr("did you mean 'find'?"));
  EXPECT_THAT(failure("touch y.sufx; sufx grep y.sufx absent"), HasSubstr("'sufx find y.sufx"));
  EXPECT_THAT(failure("sufx x find a"), HasSubstr("the verb comes first"));
  EXPECT_THAT(failure("sufx find x --ignorecase a"), HasSubstr("did you mean '--ignore-case'?"));
  EXPECT_THAT(failure("sufx find needle x"), HasSubstr("seem swapped"));
  EXPECT_THAT(failure("sufx index a new.sufx"), HasSubstr("seem swapped"));
  EXPECT_THAT(failure("sufx find x -E -k 1 abc"), HasSubstr("-E (--regex) cannot go with -k"));
  EXPECT_THAT(failure("sufx find x --offsets -C 1 a"), HasSubstr("--offsets cannot go with -C"));
  EXPECT_THAT(failure("sufx find x -E 'a(?=b)'"), HasSubstr("no look-around"));
  EXPECT_THAT(failure("sufx find x -E -e '(a' -e 'b)'"), HasSubstr("missing )"));
  EXPECT_THAT(failure(R"(sufx find x -E 'a[^\n]\nb')"), HasSubstr("within one line"));
  EXPECT_EQ(
      output(
          R"(printf 'y\r\nz\r\n' | sufx index x; sufx find x -Ec -e '[^\nz]$' -e 'z\r' -g stdin)"),
      "stdin:2\n");
  EXPECT_THAT(failure("sufx find x -e a b"), HasSubstr("one operand too many"));
}

TEST_F(SearchingTest, AValueMayLookLikeAnOption) {
  write("a", "-I\n--\n=x\n");
  output("sufx index x a");
  EXPECT_EQ(output("sufx find x -ie -i; sufx find x -oie-i; sufx find x -ce --; sufx find x -e=x"),
            "a:1:-I\na:1:-I\na:1\na:3:=x\n");
  EXPECT_THAT(failure("sufx find x -ie"), HasSubstr("-e (--regexp) needs a value"));
  EXPECT_THAT(failure("sufx find x a --count=1"), HasSubstr("takes no value"));
}

TEST_F(SearchingTest, AnErrorQuotesAnyWordAsItIs) {
  output("sufx index x");
  for (const std::string word :
       {"--%option%=", "--%canonical_option%", "-%prefix%", "---i", "--=a"}) {
    EXPECT_THAT(failure("timeout 60 sufx find x '" + word + "'"), HasSubstr("'" + word + "'"));
  }
}

TEST_F(SearchingTest, NoExpressionTakesAHitFromAnother) {
  write("a", "error on disk\ntype a\ntype A\nx ü y\n...\nend\r\n");
  EXPECT_EQ(output(R"(sufx index x a
    printf '%s\n' {1..9}'aa.*error' {1..9}'bb.*disk' 'error.*disk' | sufx find x -E -f -
    sufx find x -cE -e 'type a' -e 'type [aA]'; sufx find x -c --bytes -E 'ü|ö'
    sufx find x -cowE '\.'; sufx find x -coE -e end -e '\r'; sufx find x -cE -e 'end.' -e 'x \r?ü')"),
            "a:1:error on disk\na:2\na:1\na:3\na:2\na:1\n");
}

TEST_F(SearchingTest, SyntaxOfOtherToolsGetsAWarning) {
  output("echo 'list<foo> a{,2}' | sufx index x");
  for (const std::string expression :
       {R"(\<foo)", R"(foo\>)", R"(\b{start}foo)", R"(o\b{end-half})", "a{,2}", "a{1, 2}",
        "[:digit:]", "[a-z&&[^b]]", "[[=a=]]", "[a-z--b]", "[f[a-c]]", R"(a\x0ab)"}) {
    EXPECT_THAT(run("sufx find x -E '" + expression + "'").err,
                HasSubstr("warning: in an expression"))
        << expression;
  }
  EXPECT_EQ(
      output(R"(sufx find x -cE '<foo> a\{,2}|\\<|[\<]|[[:digit:]]{1,2}|[][.]|f\(\) {}' 2>&1)"),
      "stdin:1\n");
}

TEST_F(SearchingTest, ATerminalHearsWhyNothingMayHaveBeenFound) {
  output("echo 'a+b' | sufx index x");
  const auto at_terminal = [&](const std::string& words) {
    return run("script -qec \"sufx " + words + "\" /dev/null").out;
  };
  EXPECT_THAT(at_terminal("find x 'a.*b'"), HasSubstr("-E reads them as expressions"));
  EXPECT_THAT(at_terminal("count x 'a|b'"), HasSubstr("'find -coE'"));
  EXPECT_EQ(at_terminal("find x -F 'a.*b'") + at_terminal("find x 'main()'"), "");
  EXPECT_EQ(run("sufx find x 'a.*b'").err, "");
  EXPECT_THAT(at_terminal("find x a -g std"), HasSubstr("-g has left no document"));
  EXPECT_THAT(at_terminal("count x a -g std"), HasSubstr("-g has left no document"));
  EXPECT_EQ(at_terminal("find x c -g stdin"), "");
}

}  // namespace
}  // namespace sufx::test
