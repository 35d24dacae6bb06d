#include <gtest/gtest.h>

#include <algorithm>

#include "ds/edit/extender.h"
#include "ds/edit/near_scanner.h"
#include "indexer/text/characters.h"
#include "tests/support/edits.h"

namespace sufx::test {
namespace {

std::u32string widened(std::string_view bytes) { return symbols_of(bytes, Unit::kBytes); }

std::optional<EditScript> script_of(std::string_view first, std::string_view second,
                                    const EditOptions& options = {}) {
  return edit_script<std::uint8_t>(std::vector<std::uint8_t>(first.begin(), first.end()),
                                   std::vector<std::uint8_t>(second.begin(), second.end()),
                                   options);
}

void expect_shortest(const std::string& first, const std::string& second) {
  const std::size_t distance = prefix_distances(widened(first), widened(second)).back();
  const EditScript script = script_of(first, second).value();
  ASSERT_EQ(script.distance, distance);
  ASSERT_EQ(applied(script.changes, first, second), second);
  std::uint64_t edits = 0;
  for (std::size_t at = 0; at < script.changes.size(); ++at) {
    edits += std::max(script.changes[at].erased, script.changes[at].inserted);
    ASSERT_TRUE(at == 0 || script.changes[at - 1].end() < script.changes[at].offset);
  }
  ASSERT_EQ(edits, distance);
  ASSERT_EQ(edit_script<char32_t>(widened(first), widened(second))->changes, script.changes);
  ASSERT_EQ(script_of(first, second, {distance, /*distance_only=*/true})->distance, distance);
  ASSERT_TRUE(distance == 0 || !script_of(first, second, {distance - 1}));
}

TEST(EditScriptTest, IsShortestForSmallTexts) {
  Random random(1);
  for (int round = 0; round < 2000 && !HasFailure(); ++round) {
    expect_shortest(random.text(random.below(9U), "ab"), random.text(random.below(9U), "abc"));
  }
}

TEST(EditScriptTest, IsShortestForNearUnrelatedAndLopsidedTexts) {
  Random random(2);
  for (const auto& [name, text] : hard_texts(600)) {
    SCOPED_TRACE(name);
    for (const std::size_t edits : {1U, 5U, 40U, 400U}) {
      const std::string other = edited(text, edits, text, random);
      expect_shortest(text, other);
      expect_shortest(text.substr(0, 200) + text.substr(500), other);
      expect_shortest(other, random.part_of(text, 30));
    }
    expect_shortest(text, random.text(500, text));
  }
}

TEST(EditScriptTest, KeepsAnInsertedPassageInOnePiece) {
  Random random(3);
  const std::string text = random.lines(20'000);
  const std::string passage = random.lines(3000);
  const std::string other = "#" + text.substr(1, 9999) + passage + text.substr(10'000, 9999) + "#";
  const EditScript script = script_of(text, other).value();
  EXPECT_EQ(script.distance, passage.size() + 2);
  EXPECT_EQ(script.changes.size(), 3U);
}

TEST(EditScriptTest, ALongInsertionTakesWorkInProportion) {
  Random random(4);
  const std::string text = random.text(200'000, "acgt");
  const std::string other = edited(
      text.substr(0, 99'000) + random.text(60'000, "acgt") + text.substr(99'000), 10, "n", random);
  std::size_t tables = 0;
  const auto watch = [&](const EditProgress& progress) { tables += progress.share ? 1U : 0U; };
  EXPECT_NEAR(static_cast<double>(script_of(text, other, {UINT64_MAX, true, watch})->distance),
              60'000, 10);
  EXPECT_EQ(tables, 0U);
}

TEST(EditScriptTest, ReportsProgressAndCanBeStopped) {
  Random random(5);
  const std::string first = random.text(1 << 20, "acgt");
  const std::string second = random.text(1 << 20, "acgt");
  EXPECT_FALSE(script_of(first, second, {300}));
  const auto watch = [](const EditProgress& progress) {
    if (progress.edits > 500) throw std::runtime_error("enough");
  };
  EXPECT_THROW(script_of(first, second, {.watch = watch}), std::runtime_error);
}

TEST(ExtenderTest, TurnsToSignaturesOnceLongComparisonsAddUp) {
  Random random(6);
  const std::string first = repeated("abc", 60'000);
  const std::string second = edited(first, 1, "x", random);
  ByteExtender extender(first, second);
  EXPECT_EQ(extender.common(first, {second.data(), 9}, Direction::kForward), 9U);
  EXPECT_FALSE(extender.has_signatures());
  for (int round = 0; round < 8000; ++round) {
    const auto part = [&](std::string_view text) {
      return text.substr(random.below(9000U), 40'000 + random.below(20'000U));
    };
    const std::string_view one = part(first);
    const std::string_view other = part(second);
    const Direction direction = random.one_in(2) ? Direction::kForward : Direction::kBackward;
    ASSERT_EQ(extender.common(one, other, direction), common_length(one, other, direction));
  }
  EXPECT_TRUE(extender.has_signatures());
}

TEST(HitFinderTest, TakesTheHitsOfTheDefinition) {
  Random random(7);
  for (const auto& [name, bytes] : hard_texts(150)) {
    for (int round = 0; round < 60; ++round) {
      const std::u32string text = widened(random.part_of(bytes, 150));
      const std::u32string pattern =
          widened(edited(random.part_of(bytes, 14), 2, bytes, random) + "a");
      const std::size_t edits = random.below(std::min(pattern.size(), 6UL));
      const EditKinds kinds = random.one_in(4) ? EditKinds::kSubstitutions : EditKinds::kAll;
      const HitFinder finder(pattern, edits, kinds);
      const std::vector<Hit> all = all_hits(pattern, text, edits, kinds);
      ASSERT_EQ(finder.best(text), best_hits(all, pattern.size())) << name << ' ' << round;
      const std::optional<std::size_t> end = finder.any_end(text);
      ASSERT_TRUE(end ? std::ranges::count(all, *end, &Hit::end) > 0 : all.empty());
    }
  }
}

TEST(NearScannerTest, FindsJustTheEndsOfHitsAmongBytes) {
  Random random(8);
  for (const auto& [name, text] : hard_texts(260)) {
    for (const std::size_t size : {5U, 64U, 65U, 128U, 150U}) {
      std::string pattern = edited(text.substr(50, size + 3), 3, text, random);
      pattern.resize(size);
      const std::size_t edits = random.below(random.one_in(2) ? size : 5);
      std::vector<bool> wanted(text.size());
      for (const Hit& hit : all_hits(widened(pattern), widened(text), edits, EditKinds::kAll)) {
        wanted[hit.end - 1] = true;
      }
      NearScanner scanner(widened(pattern), edits);
      std::vector<bool> found;
      for (const char32_t symbol : widened(text)) found.push_back(scanner.step(symbol));
      ASSERT_EQ(found, wanted) << name << ' ' << size;
      scanner.reset();
      found.assign(text.size(), false);
      for (std::size_t at = 0; (at += scanner.run(text.substr(at))) < text.size();)
        found[at++] = true;
      ASSERT_EQ(found, wanted) << name << ' ' << size;
    }
  }
}

}  // namespace
}  // namespace sufx::test
