// The warnings for names that no longer stand for one file each.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

class NamesTest : public ShellTest {
 protected:
  std::string warnings(const std::string& script) const {
    return output("{ " + script + "; } 2>&1 | grep warning || true");
  }
};

TEST_F(NamesTest, AnotherFileWithTheSameRelativePath) {
  output("mkdir -p p/s; cd p; echo top >f; echo sub >s/f; sufx index ../x f; sufx compact ../x");
  EXPECT_THAT(warnings("cd p/s; sufx index ../../x f"),
              testing::ContainsRegex("f: this name stood for /.*/p/f, and now .*/p/s/f"));
  output("mkdir r; cp p/s/f r; cd r; sufx index ../x f; echo more >>f");
  EXPECT_THAT(warnings("cd r; sufx index ../x f; cd ../p/s; sufx index ../../x f"),
              HasSubstr("/r/f; to keep"));
  // Saving by a rename, and moving the folder, leave it the same file.
  EXPECT_EQ(warnings("mv p q; cd q/s; sed -i s/sub/new/ f; sufx index ../../x f"), "");
  EXPECT_EQ(warnings("cd q; sufx remove ../x f; sufx index ../x f"), "");
}

TEST_F(NamesTest, OneFileUnderASecondSpelling) {
  output("mkdir d; echo a >d/a; ln -s d folder; ln -s d/a link");
  for (const std::string other : {"$PWD/d/a", "d/../d/a", "d//a", "folder/a", "link"}) {
    EXPECT_THAT(warnings("rm -f x; sufx index x d; sufx index x " + other),
                HasSubstr("the same file is in the index as d/a"))
        << other;
  }
  EXPECT_THAT(warnings("ln d/a hard; sufx index y d hard"), HasSubstr("hard: the same file"));
  EXPECT_EQ(warnings("sufx index z d ./d/a; sufx remove z d/a; sufx index z link"), "");
}

TEST_F(NamesTest, FilesThatHaveVanishedFromAWalkedFolder) {
  output(R"(mkdir -p d/s dd; echo a | tee d/a d/b d/s/c dd/e; printf '>r\nA\n>s\nC\n' >d/g.fa
    sufx index x d dd; echo piped | sufx index x --name d/pipe; rm dd/e)");
  EXPECT_EQ(warnings("sufx index x d -g a"), "");
  output("rm -r d/s d/g.fa");
  EXPECT_THAT(warnings("sufx index x d/"), HasSubstr("2 in all, such as d/g.fa"));
  EXPECT_THAT(warnings("sufx index x . -g a"), HasSubstr("3 in all"));
  EXPECT_EQ(warnings("sufx remove x d/s/c 'd/g.fa#r' 'd/g.fa#s'; sufx index x d"), "");
}

}  // namespace
}  // namespace sufx::test
