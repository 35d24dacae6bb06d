// The real logrotate in its common modes, while a follower runs and while none does.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

struct RotationMode {
  const char* name;
  const char* directives;
  /// How the program opens its log. With `>` it keeps its offset when the log is truncated.
  const char* redirection = ">>";

  friend std::ostream& operator<<(std::ostream& out, const RotationMode& mode) {
    return out << mode.name;
  }
};

class LogrotateTest : public ShellTest, public testing::WithParamInterface<RotationMode> {};

TEST_P(LogrotateTest, EveryLineIsFoundExactlyOnce) {
  const std::string script = std::string("directives='") + GetParam().directives +
                             "'; redirection='" + GetParam().redirection + R"sh('
    umask 022; mkdir -p log/old; PATH=$PATH:/usr/sbin
    configure() { printf '%s\n' "$PWD/log/app.log {" 'rotate 20' "dateformat -2026010$1" "${directives//;/$'\n'}" '}' >conf; }
    reopen() { eval "exec 7$redirection log/app.log"; }
    round() {
      seq -f 'line %g' $(($1 * 100)) $(($1 * 100 + 99)) >&7
      configure "$1"; logrotate -f -s state conf 7>&-
      [[ $directives == *copy* && $directives != *renamecopy* ]] || reopen
    }
    follow() { sufx index x --follow log 7>&- 2>>messages & follower=$!; }
    reopen; echo 'line 99' >&7; follow; await sufx count x 'line 99'
    round 1; round 2; await sufx count x 'line 299'; round 3; await sufx count x 'line 399'
    kill $follower; wait $follower
    round 4; round 5; round 6
    follow; await sufx count x 'line 499'; await sufx count x 'line 599'; await sufx count x 'line 699'
    round 7; echo 'line 800' >&7; await sufx count x 'line 800'; await sufx count x 'line 799'
    kill $follower; wait $follower
    sufx index x log; sufx verify x
    sufx cat x | sort | diff - <(seq -f 'line %g' 99 800 | sort) | head)sh";
  EXPECT_EQ(output(script), "") << read("messages");
}

INSTANTIATE_TEST_SUITE_P(
    Modes, LogrotateTest,
    testing::Values(RotationMode{"create", "create"}, RotationMode{"compress", "create;compress"},
                    RotationMode{"delaycompress", "create;compress;delaycompress"},
                    RotationMode{"copytruncate", "copytruncate"},
                    RotationMode{"hole", "copytruncate;compress", ">"},
                    RotationMode{"copy", "copy;compress;delaycompress"},
                    RotationMode{"dateext", "nocreate;dateext;compress;extension .log"},
                    RotationMode{"olddir", "create;olddir old;compress;delaycompress"},
                    RotationMode{"olddir_copytruncate", "copytruncate;olddir old;dateext"},
                    RotationMode{"renamecopy", "create;renamecopy;olddir old"},
                    RotationMode{"bzip2",
                                 "create;compress;compresscmd /bin/bzip2;compressext .bz2"}),
    testing::PrintToStringParamName());

}  // namespace
}  // namespace sufx::test
