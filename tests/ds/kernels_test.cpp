#include "ds/simd/kernels.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "ds/simd/scalar_kernels.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

struct alignas(64) ByteRow {
  std::array<std::uint8_t, 64> before{};
  std::array<std::uint8_t, Bits::kSize> bytes{};
  std::array<std::uint8_t, 64> after{};

  friend bool operator==(const ByteRow&, const ByteRow&) = default;
};

// Values on both sides of the sign bit, and few of them, so that matches are common.
constexpr std::array<std::uint8_t, 6> kValues = {0, 1, 127, 128, 254, 255};

ByteRow random_line(Random& random) {
  ByteRow line;
  const bool few = random.one_in(2);
  for (std::uint8_t& byte : line.bytes) {
    byte = few ? random.pick(kValues) : static_cast<std::uint8_t>(random.below(256));
  }
  line.before.fill(random.pick(kValues));
  line.after.fill(random.pick(kValues));
  return line;
}

Bits random_bits(Random& random) {
  Bits bits;
  const unsigned rarity = 1 + random.below(100U);
  for (unsigned index = 0; index < Bits::kSize; ++index) {
    if (random.one_in(rarity)) bits.set(index);
  }
  return bits;
}

class KernelsTest : public testing::TestWithParam<Isa> {
 protected:
  template <class Count>
  void check_rows() {
    for (int round = 0; round < 200; ++round) {
      alignas(64) std::array<Count, kRowSize> row{};
      for (unsigned index = 1; index < kRowSize; ++index) {
        const auto step = random_.below(static_cast<Count>(-1) / kRowSize * 3 / 2);
        row[index] = static_cast<Count>(row[index - 1] + (index % 3 == 0 ? 0 : step));
      }
      for (unsigned index = 0; index < kRowSize; ++index) {
        for (const std::uint32_t value :
             {std::uint32_t{row[index]}, std::max<std::uint32_t>(row[index], 1) - 1}) {
          ASSERT_EQ(simd_.find(row.data(), value), ScalarKernels::find(row.data(), value));
        }
        alignas(64) std::array<Count, kRowSize> twin = row;
        simd_.bump(row.data(), index);
        ScalarKernels::bump(twin.data(), index);
        ASSERT_EQ(row, twin);
      }
    }
  }

  const Kernels& simd_ = Kernels::of(GetParam());
  Random random_{1};
};

TEST_P(KernelsTest, RowsAgreeWithTheScalarTwin) {
  check_rows<std::uint16_t>();
  check_rows<std::uint32_t>();
}

TEST_P(KernelsTest, LinesAgreeWithTheScalarTwin) {
  for (unsigned round = 0; round < 8 * Bits::kSize; ++round) {
    ByteRow line = random_line(random_);
    const std::uint8_t* const bytes = line.bytes.data();
    const std::uint8_t value = random_.pick(kValues);
    const unsigned last = round % Bits::kSize;
    const unsigned first =
        last - random_.below(random_.one_in(2) ? last + 1 : std::min(last + 1, 3U));
    ASSERT_EQ(simd_.count_through(bytes, last, value),
              ScalarKernels::count_through(bytes, last, value));
    const std::uint8_t* const half = bytes + (round & 128U);
    ASSERT_EQ(simd_.count_in_half(half, first / 2, (last + 1) / 2 - first / 2, value),
              ScalarKernels::count_in_half(half, first / 2, (last + 1) / 2 - first / 2, value));
    ASSERT_EQ(simd_.equal(bytes, value), ScalarKernels::equal(bytes, value));
    ASSERT_EQ(simd_.at_most(bytes, value), ScalarKernels::at_most(bytes, value));
    ASSERT_EQ(simd_.minimum(bytes, first, last), ScalarKernels::minimum(bytes, first, last));
    ByteRow twin = line;
    simd_.insert_byte(line.bytes.data(), last, value);
    ScalarKernels::insert_byte(twin.bytes.data(), last, value);
    ASSERT_EQ(line, twin);
  }
}

TEST_P(KernelsTest, InsertsABitAnywhere) {
  for (unsigned round = 0; round < 4 * Bits::kSize; ++round) {
    const unsigned at = round % Bits::kSize;
    const Bits before =
        round < Bits::kSize ? Bits{{~0ULL, ~0ULL, ~0ULL, ~0ULL}} : random_bits(random_);
    Bits after = before;
    simd_.insert_bit(after, at);
    for (unsigned index = 0; index < Bits::kSize; ++index) {
      ASSERT_EQ(after.test(index), index != at && before.test(index < at ? index : index - 1));
    }
  }
}

TEST_P(KernelsTest, SearchesBytesOfAnyLengthAndAlignment) {
  for (std::size_t size = 1; size < 700; ++size) {
    std::vector<std::uint8_t> bytes(size, 255);
    for (std::uint8_t& byte : bytes) byte = size % 7 == 0 ? byte : random_.pick(kValues);
    const std::size_t skip = random_.below(std::min<std::size_t>(size, 64));
    const std::uint8_t* const from = bytes.data() + skip;
    ASSERT_EQ(simd_.count(from, size - skip, 255), std::count(from, from + size - skip, 255));
    const std::size_t gap = random_.below(std::min<std::size_t>(size - skip, 32));
    ASSERT_EQ(simd_.find_pair(from, size - skip - gap, 128, gap, 1),
              ScalarKernels::find_pair(from, size - skip - gap, 128, gap, 1));
  }
}

INSTANTIATE_TEST_SUITE_P(Isa, KernelsTest, testing::ValuesIn(supported_isas()),
                         [](const auto& isa) { return std::string(name_of(isa.param)); });

TEST(BitsTest, SearchesAgreeWithALoop) {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const Bits bits = random_bits(random);
    std::vector<unsigned> below;
    for (unsigned end = 0; end <= Bits::kSize; ++end) {
      ASSERT_EQ(bits.count_below(end), below.size());
      ASSERT_EQ(bits.last_below(end), below.empty() ? std::nullopt : std::optional(below.back()));
      const unsigned begin = random.below(end + 1);
      const auto first = std::ranges::lower_bound(below, begin);
      ASSERT_EQ(bits.first_in(begin, end),
                first == below.end() ? std::nullopt : std::optional(*first));
      if (end == Bits::kSize || !bits.test(end)) continue;
      ASSERT_EQ(bits.select(static_cast<unsigned>(below.size())), end);
      below.push_back(end);
    }
  }
}

}  // namespace
}  // namespace sufx::test
