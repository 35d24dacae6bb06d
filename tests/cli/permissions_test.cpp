// An index shows its text to no more users than the files did.
#include <unistd.h>

#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

class PermissionsTest : public ShellTest {
 protected:
  /// The mode of the index `x` after `script`, which starts with a public file `a` and no index.
  std::string mode_after(const std::string& script) const {
    return output("rm -rf ./*; umask 022; echo text >a; { " + script +
                  "; } >/dev/null; stat -c %a x");
  }
  bool has_acls() const { return run("touch probe; setfacl -m u:1234:r probe").status == 0; }
};

TEST_F(PermissionsTest, ANewIndexIsNoMoreReadableThanItsInputs) {
  EXPECT_EQ(mode_after("chmod 444 a; sufx index x a"), "644\n");
  EXPECT_EQ(mode_after("cat a | sufx index x"), "644\n");
  EXPECT_EQ(mode_after("chmod 640 a; sufx index x a"), "640\n");
  for (const std::string script :
       {"cp a b; chmod 600 b; sufx index x a b", "chmod 604 a; sufx index x a",
        "chmod 600 a; sufx index x <a", "mkdir -m 700 d; mv a d; sufx index x d",
        "mkdir -m 700 d; mv a d; ln -s d/a l; sufx index x l",
        "chmod 600 a; printf 'add a\\nsave x\\n' | sufx shell",
        "mkdir -m 700 d; sufx index d/y a; sufx snapshot d/y x"}) {
    EXPECT_EQ(mode_after(script), "600\n") << script;
  }
  EXPECT_EQ(mode_after(R"(mkdir d; sufx index x --follow d & await test -e x
    chmod 600 a; mv a d; await sufx count x text)"),
            "600\n");
  if (geteuid() != 0) return;
  EXPECT_EQ(mode_after("chmod 640 a; chgrp 1234 a; sufx index x a"), "600\n");
  EXPECT_EQ(mode_after("sufx index y a; chmod 640 y; chgrp 1234 y; sufx merge x y"), "600\n");
}

TEST_F(PermissionsTest, AnIndexThatExistsKeepsItsModeAndWarns) {
  EXPECT_EQ(mode_after("sufx index x a; echo secret >b; chmod 600 b; sufx index x b 2>log"),
            "644\n");
  EXPECT_THAT(read("log"), HasSubstr("warning: text from b is going into x, which more users"));
  EXPECT_THAT(
      output(
          R"(for n in {10..40}; do printf '\xe9' >$n; done; echo more >>b; sufx index x ?? b 2>&1)"),
      HasSubstr("text from b is going into x"));
  EXPECT_THAT(output("sufx index y b; sufx snapshot y x 2>&1"),
              HasSubstr("text from y is going into x"));
  EXPECT_EQ(output("sufx compact y 2>&1; sufx merge y y 2>&1"), "");
}

TEST_F(PermissionsTest, AnAclIsNeitherLostNorTakenForTheGroup) {
  if (!has_acls()) GTEST_SKIP() << "the file system has no ACLs";
  EXPECT_EQ(mode_after("chmod 600 a; setfacl -m u:1234:r a; sufx index x a"), "600\n");
  EXPECT_EQ(mode_after("setfacl -m u:1234:- a; sufx index x a"), "600\n");
  const std::string before = output("setfacl -m u:1234:rw x; getfacl x");
  EXPECT_EQ(output("sufx compact x 2>&1; sufx snapshot x x 2>&1; getfacl x"), before);
  // A folder's default list would give this user the group's rights.
  EXPECT_EQ(output(R"(setfacl -b a; chmod 640 a; mkdir d; sufx index d/old a; setfacl -dm u:1234:r d
    sufx compact d/old; sufx index d/new a; getfacl -s d/old; stat -c %a d/old d/new)"),
            "640\n600\n");
}

}  // namespace
}  // namespace sufx::test
