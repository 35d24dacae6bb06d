#include "ds/hash/hash_table.h"

#include <gtest/gtest.h>

#include <map>

#include "ds/hash/mix.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

TEST(HashTableTest, AgreesWithAMapThoughHashesCollide) {
  struct Entry {
    std::uint64_t key;
    std::uint32_t hash;
    Entry* next_in_bucket;
  };
  Random random(1);
  HashTable<Entry> table;
  std::map<std::uint64_t, Entry> twin;
  for (int round = 0; round < 30'000; ++round) {
    const auto key = random.below<std::uint64_t>(6000);
    const auto hash = static_cast<std::uint32_t>(mix(key / 3));
    const Entry* const found =
        table.find(hash, [&](const Entry& entry) { return entry.key == key; });
    ASSERT_EQ(found, twin.contains(key) ? &twin[key] : nullptr);
    const std::size_t before = table.memory();
    if (found == nullptr) {
      table.insert(twin[key] = {key, hash});
    } else if (random.one_in(2)) {
      table.erase(*found);
      twin.erase(key);
    }
    ASSERT_EQ(table.size(), twin.size());
    ASSERT_LE(table.memory(), before + sizeof(void*));
  }
}

}  // namespace
}  // namespace sufx::test
