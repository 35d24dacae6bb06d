#include <gtest/gtest.h>

#include "indexer/text/characters.h"
#include "sufx/diff.h"
#include "tests/support/edits.h"

namespace sufx::test {
namespace {

/// Whole characters of every size, and broken ones.
std::string mixed_text(Random& random, std::size_t parts) {
  constexpr std::array kParts = {"a", " ", "\n", "é", "è",    "д",
                                 "€", "₭", "😀",  "😁", "\x80", "\xe2\x82"};
  std::string text;
  while (parts-- > 0) text += random.pick(kParts);
  return text;
}

TEST(CharactersTest, AnInvalidByteIsOneCharacter) {
  const auto invalid = [](char32_t byte) -> char32_t { return Character::kInvalid + byte; };
  EXPECT_EQ(symbols_of("aé€😀"), U"aé€😀");
  // Cut short, overlong, and a surrogate.
  EXPECT_EQ(symbols_of("\xe2\x82z\xc0\x80\xed\xa0\x80"),
            (std::u32string{invalid(0xE2), invalid(0x82), 'z', invalid(0xC0), invalid(0x80),
                            invalid(0xED), invalid(0xA0), invalid(0x80)}));
  EXPECT_EQ(size_of_characters("abcdefghié\xff€", 11), 12U);
  EXPECT_TRUE(is_utf8("abcdefghié"));
  EXPECT_FALSE(is_utf8("abcdefghié\xc3"));
}

TEST(CharactersTest, CuttingAtABoundaryChangesNoCharacter) {
  Random random(1);
  const std::string text = mixed_text(random, 300);
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const std::size_t cut = boundary_near(text, at);
    ASSERT_LT(at - cut, 4U);
    ASSERT_EQ(symbols_of(text.substr(0, cut)) + symbols_of(text.substr(cut)), symbols_of(text));
  }
}

TEST(DiffTest, CountsCharactersOrBytes) {
  Random random(2);
  for (int round = 0; round < 1500; ++round) {
    const std::string first = mixed_text(random, random.below(14U));
    std::string second = first;
    for (unsigned edits = random.below(4U); edits > 0; --edits) {
      second.replace(random.below(second.size() + 1), random.below(4U),
                     mixed_text(random, random.below(3U)));
    }
    for (const Unit unit : {Unit::kCharacters, Unit::kBytes}) {
      const EditScript script = diff(first, second, unit).value();
      ASSERT_EQ(script.distance,
                prefix_distances(symbols_of(first, unit), symbols_of(second, unit)).back());
      ASSERT_EQ(applied(script.changes, first, second), second);
      ASSERT_TRUE(diff(first, second, unit, {script.distance}));
      std::size_t edits = 0;
      for (const Change& change : script.changes) {
        edits +=
            std::max(symbols_of(first.substr(change.offset, change.erased), unit).size(),
                     symbols_of(second.substr(change.other_offset, change.inserted), unit).size());
      }
      ASSERT_EQ(edits, script.distance);
    }
  }
}

TEST(DiffTest, TakesWholeLinesAndWordsWhereThatIsFree) {
  using Changes = std::vector<Change>;
  EXPECT_EQ(diff("int a;\nint c;\n", "int a;\nint b;\nint c;\n")->changes, (Changes{{7, 0, 7, 7}}));
  EXPECT_EQ(diff("the quick quiet fox", "the quiet fox")->changes, (Changes{{4, 6, 4, 0}}));
}

}  // namespace
}  // namespace sufx::test
