#include "ds/simd/kernels.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "ds/simd/scalar_kernels.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

struct alignas(64) FencedStrip {
  std::array<std::uint8_t, 128 - kStripSize> before{};
  Strip bytes{};
  ByteRow after{};

  friend bool operator==(const FencedStrip&, const FencedStrip&) = default;
};

// Values on both sides of the sign bit, and few of them, so that matches are common.
constexpr std::array<std::uint8_t, 6> kValues = {0, 1, 127, 128, 254, 255};

FencedStrip random_strip(Random& random) {
  FencedStrip strip;
  const bool few = random.one_in(2);
  for (std::uint8_t& byte : strip.bytes) {
    byte = few ? random.pick(kValues) : static_cast<std::uint8_t>(random.below(256));
  }
  strip.before.fill(random.pick(kValues));
  strip.after.fill(random.pick(kValues));
  return strip;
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
  template <class Row>
  void check_rows() {
    using Count = typename Row::value_type;
    for (int round = 0; round < 200; ++round) {
      alignas(64) Row row{};
      for (unsigned index = 1; index < row.size(); ++index) {
        const auto step = random_.below(static_cast<Count>(-1) / row.size() * 4 / 3);
        row[index] = static_cast<Count>(row[index - 1] + (index % 3 == 1 ? 0 : step));
      }
      for (unsigned index = 0; index < row.size(); ++index) {
        for (const std::uint32_t value :
             {std::uint32_t{row[index]}, std::max<std::uint32_t>(row[index], 1) - 1}) {
          ASSERT_EQ(simd_.find(row, value), ScalarKernels::find(row, value));
        }
        alignas(64) Row twin = row;
        simd_.bump(row, index);
        ScalarKernels::bump(twin, index);
        ASSERT_EQ(row, twin);
      }
    }
  }

  const Kernels& simd_ = Kernels::of(GetParam());
  Random random_{1};
};

TEST_P(KernelsTest, RowsAgreeWithTheScalarTwin) {
  check_rows<NarrowRow>();
  check_rows<WideRow>();
}

TEST_P(KernelsTest, RowsOfBytesAgreeWithTheScalarTwin) {
  for (unsigned round = 0; round < 20 * 65; ++round) {
    alignas(64) ByteRow row{};
    std::ranges::generate(row, [&] { return random_.pick(kValues); });
    const unsigned end = round % 65;
    const unsigned begin = random_.below(end + 1);
    const std::uint8_t value = random_.pick(kValues);
    ASSERT_EQ(simd_.sum_before(row, end), ScalarKernels::sum_before(row, end));
    ASSERT_EQ(simd_.count_between(row.data(), begin, end, value),
              ScalarKernels::count_between(row.data(), begin, end, value));
  }
}

TEST_P(KernelsTest, StripsAgreeWithTheScalarTwin) {
  for (unsigned round = 0; round < 20 * kStripSize; ++round) {
    FencedStrip strip = random_strip(random_);
    const std::uint8_t value = random_.pick(kValues);
    const unsigned last = round % kStripSize;
    const unsigned begin =
        last + 1 - random_.below(random_.one_in(2) ? last + 2 : std::min(last + 2, 3U));
    ASSERT_EQ(simd_.equal(strip.bytes, value), ScalarKernels::equal(strip.bytes, value));
    ASSERT_EQ(simd_.at_most(strip.bytes, value), ScalarKernels::at_most(strip.bytes, value));
    ASSERT_EQ(simd_.minimum(strip.bytes, begin, last + 1, value),
              ScalarKernels::minimum(strip.bytes, begin, last + 1, value));
    FencedStrip twin = strip;
    simd_.insert_byte(strip.bytes, last, value);
    ScalarKernels::insert_byte(twin.bytes, last, value);
    ASSERT_EQ(strip, twin);
  }
}

TEST_P(KernelsTest, PartitionsCodesStably) {
  for (std::size_t size = 0; size < 200; ++size) {
    std::vector<std::uint32_t> codes(size + 64);
    for (std::uint32_t& code : codes) code = random_.below(UINT32_MAX);
    const unsigned bit = random_.below(32U);
    const auto is_zero = [bit](std::uint32_t code) { return (code >> bit & 1U) == 0; };
    std::vector<std::uint32_t> wanted = codes;
    wanted.resize(size);
    std::vector<std::uint32_t> spare(codes.size());
    std::vector<std::uint64_t> bits(codes.size() / 64, UINT64_MAX);
    simd_.partition(codes.data(), size, bit, spare.data(), bits.data());
    for (std::size_t at = 0; at < size; ++at)
      ASSERT_EQ((bits[at / 64] >> at % 64 & 1U) == 0, is_zero(wanted[at]));
    std::stable_partition(wanted.begin(), wanted.end(), is_zero);
    codes.resize(size);
    ASSERT_EQ(codes, wanted);
  }
}

TEST_P(KernelsTest, ComparesWindowsBackwards) {
  std::vector<std::uint8_t> text(3000);
  for (std::uint8_t& byte : text) byte = random_.one_in(20) ? random_.pick(kValues) : 0;
  constexpr std::size_t kCount = 2000;
  std::vector<std::uint32_t> lasts(kCount + 1 + kWindowsAhead);
  for (std::uint32_t& last : lasts) last = kWindow - 1 + random_.below(3000 - kWindow + 1);
  std::vector<std::uint8_t> codes(kCount);
  simd_.compare_windows(text.data(), lasts.data(), kCount, codes.data());
  for (std::size_t at = 0; at < kCount; ++at) {
    const auto first = text.rend() - lasts[at];
    const auto second = text.rend() - lasts[at + 1];
    ASSERT_EQ(codes[at], (std::mismatch(first, first + kWindow - 1, second).first - first) +
                             (first[-1] != second[-1] ? kLastDiffers : 0));
  }
}

TEST_P(KernelsTest, SearchesBytesOfAnyLengthAndAlignment) {
  for (std::size_t size = 1; size < 700; ++size) {
    std::vector<std::uint8_t> bytes(size, 255);
    for (std::uint8_t& byte : bytes) byte = size % 7 == 0 ? byte : random_.pick(kValues);
    const std::size_t skip = random_.below(std::min<std::size_t>(size, 64));
    const std::uint8_t* const from = bytes.data() + skip;
    ASSERT_EQ(simd_.count(from, size - skip, 255), std::count(from, from + size - skip, 255));
    unsigned ones = 0;
    for (unsigned bits = 0; bits / 8 + 65 <= size - skip; ++bits) {
      ASSERT_EQ(simd_.count_ones(from, bits), ones);
      ones += unsigned{from[bits / 8]} >> bits % 8 & 1U;
    }
    const std::size_t gap = random_.below(std::min<std::size_t>(size - skip, 32));
    ASSERT_EQ(simd_.find_pair(from, size - skip - gap, 128, gap, 1),
              ScalarKernels::find_pair(from, size - skip - gap, 128, gap, 1));
  }
}

INSTANTIATE_TEST_SUITE_P(Isa, KernelsTest, testing::ValuesIn(supported_isas()),
                         [](const auto& isa) { return std::string(name_of(isa.param)); });

TEST(BitsTest, InsertsABitAnywhere) {
  Random random(1);
  for (unsigned round = 0; round < 4 * Bits::kSize; ++round) {
    const unsigned at = round % Bits::kSize;
    const Bits before = round < Bits::kSize ? ~Bits() : random_bits(random);
    Bits after = before;
    after.insert(at);
    for (unsigned index = 0; index < Bits::kSize; ++index) {
      ASSERT_EQ(after.test(index), index != at && before.test(index < at ? index : index - 1));
    }
  }
}

TEST(BitsTest, SearchesAgreeWithALoop) {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const Bits bits = random_bits(random);
    std::vector<unsigned> below;
    for (unsigned end = 0; end <= Bits::kSize; ++end) {
      ASSERT_EQ(bits.count_below(end), below.size());
      ASSERT_EQ((bits & Bits::below(end)).last(), below.empty() ? 0 : below.back());
      const unsigned begin = random.below(end + 1);
      const auto first = std::ranges::lower_bound(below, begin);
      ASSERT_EQ((bits & Bits::between(begin, end)).first(),
                first == below.end() ? Bits::kSize : *first);
      if (end == Bits::kSize || !bits.test(end)) continue;
      ASSERT_EQ(bits.select(static_cast<unsigned>(below.size())), end);
      below.push_back(end);
    }
    std::vector<unsigned> visited;
    bits.for_each([&](unsigned index) { visited.push_back(index); });
    ASSERT_EQ(visited, below);
  }
}

}  // namespace
}  // namespace sufx::test
