#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using ShellVerbTest = ShellTest;

TEST_F(ShellVerbTest, AppendsAddsQueriesSavesAndLoads) {
  write("file", "a banana\n");
  write("commands",
        "# a comment\r\nappend ban\ncount ana\nappend 'ana' \"split\\n\"\n\nadd file\n"
        "find ana\nsave x\nappend more\nload x\nls\nquit\nls\n");
  EXPECT_EQ(
      output("sufx shell <commands; sufx verify x"),
      "0\nadded 9 B (1 new)\nstdin:1:banana split\nfile:1:a banana\nstdin\t13\t1\nfile\t9\t1\n");
}

TEST_F(ShellVerbTest, ChangesNoFileUntilItSavesAndOverwritesNobodysWork) {
  output("echo one | sufx index x; cp x before; echo mine >notes");
  EXPECT_EQ(output(R"(printf 'append two\ncat\n' | sufx shell x; cmp x before)"), "one\ntwo");
  EXPECT_EQ(output(R"(printf 'append two\nsave\nappend 3\nsave\n' | sufx shell x; sufx cat x)"),
            "one\ntwo3");
  EXPECT_THAT(failure("echo save notes | sufx shell"), HasSubstr("not a sufx index"));
  EXPECT_THAT(failure(R"(mkfifo in; sufx shell x <in >out & exec 3>in
                         echo ls >&3; await test -s out; echo 4 | sufx index x 2>/dev/null
                         echo save >&3; exec 3>&-; wait $!)"),
              HasSubstr("something else has written it"));
}

TEST_F(ShellVerbTest, GoesOnAfterAnErrorAndEndsWithStatus2) {
  const Result result =
      run(R"(printf 'load nothing\nfind\nfrob\nappend "a\nappend a\ncount a\n' | sufx shell)");
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.out, "1\n");
  EXPECT_THAT(result.err, AllOf(HasSubstr("no such index"), HasSubstr("give a PATTERN"),
                                HasSubstr("'frob' is not a verb"), HasSubstr("inside a quote")));
}

TEST_F(ShellVerbTest, SpeaksJson) {
  write("requests", R"({"verb": "append", "args": ["a\né", {"base64": "/w=="}]}
{"verb": "find", "args": ["a"]}
{"verb": "count", "args": ["--json", "b"]}
{"verb": "cat"}
{"verb": "save"}
{"verb": "quit"}
{"verb": "ls"}
)");
  EXPECT_EQ(output("sufx shell --json <requests"), R"({"status":0}
{"output":"stdin:1:a\n"}
{"status":0}
{"result":{"count":0,"pattern":"b"}}
{"status":1}
{"output_base64":"YQrDqSD/"}
{"status":0}
{"status":2,"error":"no index has been loaded or saved yet; use 'save INDEX'"}
{"status":0}
)");
}

}  // namespace
}  // namespace sufx::test
