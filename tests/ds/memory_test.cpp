#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <string_view>

#include "ds/memory/arena.h"
#include "ds/memory/block_vector.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

TEST(ArenaTest, BlocksAreAlignedAndKeepTheirContents) {
  Random random(1);
  Arena arena;
  std::vector<std::pair<char*, std::string>> blocks;
  for (int round = 0; round < 6000; ++round) {
    const std::size_t size = Arena::kUnit * (1 + random.below(300U));
    auto* const block = static_cast<char*>(arena.allocate(size));
    ASSERT_EQ(reinterpret_cast<std::uintptr_t>(block) % (size % 64 == 0 ? 64 : 16), 0U);
    std::ranges::copy(
        blocks.emplace_back(block, std::string(size, static_cast<char>(round))).second, block);
    if (!random.one_in(3)) continue;
    std::swap(blocks[random.below(blocks.size())], blocks.back());
    arena.release(blocks.back().first, blocks.back().second.size());
    blocks.pop_back();
  }
  EXPECT_GT(arena.memory(), 2 * Mapping::kHugePage);
  for (const auto& [block, bytes] : blocks) ASSERT_EQ(std::string_view(block, bytes.size()), bytes);
}

TEST(ArenaTest, ReusesWhatIsReleased) {
  Arena arena;
  void* const block = arena.allocate(48);
  arena.release(block, 48);
  EXPECT_NE(arena.allocate(64), block);
  EXPECT_EQ(arena.allocate(48), block);
}

TEST(BlockVectorTest, ForgetsOnlyWhatLiesBefore) {
  constexpr std::size_t kSize = 9 << 20;
  BlockVector<char> vector;
  vector.append(std::string(kSize, 'x'));
  for (std::size_t end = 0; end < kSize; end += 300'001) {
    vector.forget_before(end);
    ASSERT_EQ(vector[end], 'x');
    ASSERT_LE(vector.memory(), kSize - end + 2 * Mapping::kHugePage);
  }
}

TEST(BlockVectorTest, AgreesWithAStringAndNeverMoves) {
  Random random(2);
  BlockVector<char> vector;
  vector.push_back('x');
  const char* const first = &vector[0];
  std::string twin = "x";
  while (twin.size() < 100'000) {
    const std::string more = random.text(random.below(5000U), "abc");
    vector.append(more);
    twin += more;
  }
  EXPECT_EQ(&vector[0], first);
  std::string read;
  while (read.size() < vector.size()) {
    ASSERT_EQ(vector[read.size()], twin[read.size()]);
    const std::span<const char> run = vector.run(read.size(), 777);
    read.append(run.begin(), run.end());
  }
  EXPECT_EQ(read, twin);
}

}  // namespace
}  // namespace sufx::test
