#include "ds/scan/window_set.h"

#include <gtest/gtest.h>

#include <unordered_set>

#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using CoveredRanges = std::vector<std::pair<std::uint32_t, Range>>;

CoveredRanges cover_naively(const std::vector<std::string>& texts, std::string_view other,
                            std::size_t window, WindowSet::Copies copies) {
  std::unordered_set<std::string_view> known;
  for (std::size_t at = 0; at + window <= other.size(); ++at)
    known.insert(other.substr(at, window));
  CoveredRanges covered;
  for (std::uint32_t number = 0; number < texts.size(); ++number) {
    const std::string_view text = texts[number];
    for (std::size_t at = 0; at + window <= text.size(); ++at) {
      if (known.contains(text.substr(at, window))) {
        if (covered.empty() || covered.back().first != number || covered.back().second.end < at)
          covered.push_back({number, {at, at}});
        covered.back().second.end = at + window;
      }
      if (copies == WindowSet::Copies::kAreMarked) known.insert(text.substr(at, window));
    }
  }
  return covered;
}

TEST(WindowSetTest, CoversWhatASetOfAllWindowsDoes) {
  for_each_seed(120, [](std::uint64_t seed) {
    Random random(seed);
    const std::uint32_t window = random.pick(std::array{1U, 2U, 7U, 16U, 17U, 33U, 100U, 300U});
    const std::array stock = {random.text(900, "acgt"), random.lines(900), fibonacci(900),
                              repeated("n", 900), all_bytes()};
    const auto mixture = [&](unsigned parts) {
      std::string text;
      for (; parts > 0; --parts) text += random.part_of(random.pick(stock), 3 * window + 20);
      return text;
    };
    std::vector<std::string> texts(1 + random.below(8U));
    std::string joined;
    Bounds bounds;
    for (std::string& text : texts) {
      joined += text = mixture(1 + random.below(4U));
      bounds.add(static_cast<Position>(text.size()));
    }
    const std::string other = mixture(random.below(6U)) + random.part_of(joined, 4 * window);
    for (const auto copies :
         {WindowSet::Copies::kAreMarked, WindowSet::Copies::kFollowTheirFirst}) {
      WindowSet set(joined, bounds, window, copies);
      set.mark(other);
      CoveredRanges covered;
      set.for_each_covered(
          [&](std::uint32_t text, Range range) { covered.emplace_back(text, range); });
      EXPECT_EQ(covered, cover_naively(texts, other, window, copies)) << seed;
    }
    return !testing::Test::HasFailure();
  });
}

// Only a large text is sampled at a stride of its own.
TEST(AnchorFilterTest, KeepsEverySharedWindowAndFewOthers) {
  Random random(1);
  const std::string shared = random.text(200, all_bytes());
  const std::string text = std::string(13 << 20, 'x') + shared;
  const std::string noise = random.text(20'000, all_bytes());
  for (const std::uint32_t window : {20U, 51U, 100U}) {
    Pulse pulse;
    const AnchorFilter filter(text, window, pulse);
    std::size_t passed = 0;
    filter.for_each_candidate(noise, [&](Range starts) { passed += starts.size(); });
    EXPECT_LT(passed, noise.size() / 10);
    // A shared window comes at each phase of both strides.
    for (std::size_t shift = 0; shift < 900; ++shift) {
      const std::size_t start = shift / 30;
      bool is_kept = false;
      filter.for_each_candidate(std::string(start, 'y') + shared.substr(shift % 30, window),
                                [&](Range starts) { is_kept = is_kept || starts.end > start; });
      ASSERT_TRUE(is_kept) << window << ' ' << shift;
    }
  }
}

}  // namespace
}  // namespace sufx::test
