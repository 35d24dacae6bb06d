// Telling new wording from old.
#include "indexer/analysis/novelty.h"

#include <gtest/gtest.h>

#include "tests/support/texts.h"

namespace sufx::test {
namespace {

/// Returns the new wording of a line, with a bar after each part.
std::string new_wording(Novelty& novelty, std::string_view line) {
  std::string parts;
  for (const Range& range : novelty.take(line))
    parts.append(line.substr(range.begin, range.size())) += '|';
  return parts;
}

TEST(NoveltyTest, OnlyNewWordingCounts) {
  Novelty novelty({}, 1 << 20);
  for (const auto& [line, wanted] : std::initializer_list<std::pair<const char*, const char*>>{
           {"Mar  2 08:00:01 sshd[7]: opened the door for ann", "sshd|: opened the door for ann|"},
           {"Apr 12 09:10:11 sshd[81]: opened the door for ann", ""},
           {"Apr 12 09:10:11 sshd[81]: opened the gate for ann", "gate|"},
           {"the door 7", ""},
           {"the doo 7", "doo|"},
           {"took 12 ms", "took|"},
           {R"({"ts":1772438401,"msg":"disk full","free":0})", R"(msg":"disk full","free|)"},
           {R"({"ts":1772438409,"msg":"disk slow","free":7})", "slow|"},
           {"\x1b[1;31mOOM\x1b[0m", "OOM|"},
           {"連線12已關閉", "連線|已關閉|"},
           {"連線345已關閉", ""},
           {"Base64DecodeError", "Base|DecodeError|"},
           {"", ""}}) {
    EXPECT_EQ(new_wording(novelty, line), wanted) << line;
  }
}

TEST(NoveltyTest, AWordThatKeepsVaryingIsAValueUnlessItIsAlarming) {
  Novelty novelty({}, 1 << 20);
  std::string shown;
  for (const std::string name :
       {"ann", "bob", "ann", "cyd", "dee", "default", "NodeFailure", "FAILED"})
    shown += new_wording(novelty, "login of " + name + " from 10.0.0.1");
  EXPECT_EQ(shown, "login of ann from|bob|cyd|NodeFailure|FAILED|");
}

TEST(NoveltyTest, MemoryKeepsWhatRecursAndForgetsTheRest) {
  Novelty novelty({}, 4096);
  Random random(1);
  EXPECT_NE(new_wording(novelty, "the pump has started"), "");
  EXPECT_NE(new_wording(novelty, "a rare bird"), "");
  for (int line = 0; line < 2000; ++line) {
    EXPECT_NE(new_wording(novelty, random.text(12, "abcdefgh") + ' ' + random.text(12, "abcdefgh")),
              "");
    ASSERT_EQ(new_wording(novelty, "the pump has started"), "");
  }
  EXPECT_NE(new_wording(novelty, "a rare bird"), "");
}

}  // namespace
}  // namespace sufx::test
