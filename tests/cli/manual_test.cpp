// The manual page and the completions, in the programs that read them.
#include "tests/cli/shell.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;
using ManualTest = ShellTest;

TEST_F(ManualTest, ThePageAndTheReferenceHaveEveryOption) {
  const Result result = run(R"sh(set -e -o pipefail
    sufx --generate man | groff -man -ww -Tascii -P-cbou >page
    cat )sh" SUFX_SOURCE_DIR R"sh(/docs/commands.md )sh" SUFX_SOURCE_DIR
                            R"sh(/docs/commands/*.md >reference
    for verb in $(sufx --help | sed -n '/^Usage/,/^Examples/s/^  \([a-z]*\) .*/\1/p'); do
      sed -n "/^   $verb\$/,/^   [a-z]/p" page >part
      sufx $verb --help | grep -oP '^  (-. \[ )?\K--[-\w]+' | grep -vx -e --help >options || true
      while read -r option; do
        grep -qe "$option" part || echo "the page lacks $verb $option"
        grep -qe "$option" reference || echo "the reference lacks $verb $option"
      done <options
      cat options >>all
    done
    test "$(wc -l <all)" -gt 70
    grep -qF "sufx find code.sufx -E 'bio_split\w*\(' -g '*.c'" page)sh");
  EXPECT_EQ(result.out + result.err, "");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(failure("sufx --generate csh"), HasSubstr("man, bash, zsh and fish"));
}

TEST_F(ManualTest, BashCompletes) {
  const auto complete = [this](const std::string& words) {
    return output("source <(sufx --generate bash); COMP_WORDS=(sufx " + words + R"()
      COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
      _sufx sufx "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true; echo "${COMPREPLY[*]}")");
  };
  EXPECT_EQ(complete("co"), "count compact\n");
  EXPECT_EQ(complete("find x --mi"), "--mismatches\n");
  EXPECT_EQ(complete("index x --format f"), "fasta fastq\n");
  EXPECT_EQ(complete("index x --polp ="), "packed general\n");
  EXPECT_EQ(complete("find x -e -"), "\n");
}

TEST_F(ManualTest, FishCompletes) {
  const auto complete = [this](const std::string& words) {
    return output(
        "sufx --generate fish >c.fish; HOME=$PWD fish -Nc 'source c.fish; complete -C \"sufx " +
        words + "\"' | cut -f1 | sort | xargs");
  };
  EXPECT_EQ(complete("co"), "compact count\n");
  EXPECT_EQ(complete("find x --mis"), "--mismatches\n");
  EXPECT_EQ(complete("index x --polp "), "general packed\n");
  EXPECT_EQ(complete("find c.f"), "c.fish\n");
}

TEST_F(ManualTest, ZshCompletes) {
  write("type.zsh", R"sh(zmodload zsh/zpty
    zpty shell zsh -fi
    zpty -w shell 'fpath=($PWD $fpath); autoload compinit; compinit -uD; sufx() { echo "$*" >>got }'
    for line in 'snaps\t' 'find x --mism\t' 'index x --polp g\t' 'count -f type.\t'; do
      zpty -w shell "$(printf "sufx $line")"
    done
    zpty -w shell exit
    zpty -r shell >/dev/null)sh");
  EXPECT_EQ(
      output("sufx --generate zsh >_sufx; HOME=$PWD TERM=xterm zsh -f type.zsh || true; cat got"),
      "snapshot\nfind x --mismatches\nindex x --polp general\ncount -f type.zsh\n");
}

}  // namespace
}  // namespace sufx::test
