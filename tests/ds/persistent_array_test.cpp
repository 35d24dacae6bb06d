#include "sufx/persistent_array.h"

#include <gtest/gtest.h>

#include "tests/support/texts.h"

namespace sufx::test {
namespace {

TEST(PersistentArrayTest, EveryVersionAgreesWithACopy) {
  for (const std::size_t size : {1U, 3U, 40U}) {
    Random random(size);
    std::vector<std::vector<int>> twins = {std::vector(size, -1)};
    PersistentArray array(twins[0]);
    for (int value = 0; value < 6000; ++value) {
      const auto last = static_cast<std::uint32_t>(twins.size() - 1);
      const std::uint32_t parent = random.one_in(3) ? random.below(last + 1) : last;
      const std::size_t index = random.below(size);
      ASSERT_EQ(array.set(parent, index, value), last + 1);
      twins.push_back(twins[parent]);
      twins.back()[index] = value;
    }
    for (std::uint32_t version = 0; version < twins.size(); ++version) {
      const std::size_t index = random.below(size);
      ASSERT_EQ(array.get(version, index), twins[version][index]);
    }
  }
}

TEST(PersistentArrayTest, WhatDoesNotExistIsRefusedAndChangesNothing) {
  PersistentArray array(std::vector{false, true});
  EXPECT_THROW(std::ignore = array.get(0, 2), std::out_of_range);
  EXPECT_THROW(std::ignore = array.set(1, 0, true), std::out_of_range);
  EXPECT_TRUE(array.get(array.set(0, 0, true), 0));
  EXPECT_EQ(array.versions().size(), 2U);
}

}  // namespace
}  // namespace sufx::test
