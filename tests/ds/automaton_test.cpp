#include "ds/scan/automaton.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "tests/support/texts.h"

namespace sufx::test {
namespace {

TEST(AutomatonTest, FindsWhatSearchingForEachDoes) {
  Random random(1);
  for (const auto& [name, text] : hard_texts(1500)) {
    std::vector<std::string> patterns = {all_bytes()};
    while (patterns.size() < 60)
      patterns.push_back(random.part_of(text, 12) + (random.one_in(4) ? "b" : ""));
    std::multiset<std::pair<std::size_t, std::size_t>> expected;
    for (std::size_t at = 0; at < patterns.size(); ++at) {
      if (std::ranges::find(patterns, patterns[at]) - patterns.begin() <
          static_cast<std::ptrdiff_t>(at))
        continue;
      for (const std::size_t start : occurrences(text, patterns[at]))
        expected.emplace(start + patterns[at].size(), at);
    }
    for (const std::size_t dense_bytes : {0U, 20'000U, 1U << 24U}) {
      decltype(expected) found;
      Automaton(patterns, dense_bytes).find(text, [&](std::size_t end, std::size_t pattern) {
        found.emplace(end, pattern);
      });
      EXPECT_EQ(found, expected) << name << ' ' << dense_bytes;
    }
  }
}

}  // namespace
}  // namespace sufx::test
