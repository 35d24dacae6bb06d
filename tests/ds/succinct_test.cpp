// The structures that are searched in their encoded bytes, against plain arrays and against noise.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "ds/succinct/elias_fano.h"
#include "ds/succinct/wavelet_matrix.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

/// Holds bytes and just their padding, so that a sanitizer sees any read beyond.
class Padded {
 public:
  explicit Padded(std::string_view bytes) : all_(bytes.size() + kBitPadding, '\xff') {
    std::ranges::copy(bytes, all_.begin());
  }
  [[nodiscard]] BitSource source() const {
    return BitSource({all_.data(), all_.size() - kBitPadding});
  }

 private:
  std::vector<char> all_;
};

/// Runs of random lengths, over an alphabet of random size and skew.
std::vector<Symbol> random_runs(Random& random, unsigned letters) {
  const unsigned size = random.one_in(2) ? WaveletMatrix::kMostSymbols : 1 + random.below(300U);
  const unsigned longest = 1U << random.below(9U);
  const unsigned skew = 1 + random.below(4U);
  std::vector<Symbol> symbols;
  while (symbols.size() < size) {
    unsigned letter = letters - 1;
    for (unsigned round = 0; round < skew; ++round) letter = random.below(letter + 1);
    symbols.insert(symbols.end(), 1 + random.below(longest), static_cast<Symbol>(letter * 77));
  }
  symbols.resize(size);
  return symbols;
}

std::string encoded(const std::vector<Symbol>& symbols) {
  std::string bytes;
  WaveletMatrix::encode(symbols, bytes);
  return bytes;
}

void expect_matrix_of(const std::vector<Symbol>& symbols, Random& random) {
  const Padded bytes(encoded(symbols));
  const WaveletMatrix matrix(bytes.source(), static_cast<unsigned>(symbols.size()));
  SymbolCounts before{};
  for (unsigned index = 0; index <= symbols.size(); ++index) {
    const Symbol other = random.one_in(2) ? random.pick(symbols) : static_cast<Symbol>(index);
    ASSERT_EQ(matrix.rank(index, other), before[other]);
    if (index == symbols.size()) break;
    const auto [symbol, rank] = matrix.at(index).value();
    ASSERT_EQ(std::pair(symbol, rank), std::pair(symbols[index], before[symbols[index]]++));
  }
  std::vector<Symbol> decoded(symbols.size());
  EXPECT_TRUE(matrix.decode(decoded));
  EXPECT_EQ(decoded, symbols);
}

TEST(SuccinctTest, EveryCodingOfBitsRanksAsAnArrayDoes) {
  for_each_seed(160, [](std::uint64_t seed) {
    Random random(seed);
    const std::vector<Symbol> plain = random_runs(random, 2);
    BitString bits;
    for (const Symbol bit : plain) bits.append(bit & 1U, 1);
    const auto coding = static_cast<unsigned>(seed % SqueezedBits::kCodings);
    std::string out;
    SqueezedBits::encode(bits, coding, out);
    const Padded bytes(out);
    BitSource source = bytes.source();
    const SqueezedBits squeezed(source, bits.size(), coding);
    const BitString expanded = squeezed.expand();
    unsigned ones = 0;
    for (unsigned index = 0; index < plain.size() && !HasFailure(); ones += plain[index++] & 1U) {
      EXPECT_EQ(squeezed.at(index).ones, ones);
      EXPECT_EQ(squeezed.at(index).bit, plain[index] != 0);
      EXPECT_EQ(expanded.word(index / 64) >> index % 64 & 1U, plain[index] & 1U);
    }
    EXPECT_TRUE(source.ok());
    EXPECT_EQ(squeezed.at(bits.size()).ones, ones);
    return !HasFailure();
  });
}

TEST(SuccinctTest, AWaveletMatrixRanksAsAnArrayDoes) {
  for_each_seed(200, [](std::uint64_t seed) {
    Random random(seed);
    expect_matrix_of(random_runs(random, 1U << random.below(9U)), random);
    return !HasFailure();
  });
}

TEST(SuccinctTest, AWaveletMatrixTakesTheDeepestAndTheWidestCode) {
  Random random(1);
  std::vector<Symbol> symbols = {0, 1, 2};
  for (unsigned count = 3, earlier = 1; symbols.size() + count <= WaveletMatrix::kMostSymbols;
       count += std::exchange(earlier, count))
    symbols.insert(symbols.end(), count, static_cast<Symbol>(symbols.back() + 1));
  expect_matrix_of(symbols, random);
  symbols.resize(WaveletMatrix::kMostSymbols);
  std::iota(symbols.begin(), symbols.end(), Symbol{0});
  expect_matrix_of(symbols, random);
}

TEST(SuccinctTest, AMalformedMatrixIsRefusedOrAgreesWithItself) {
  unsigned refused = 0;
  for_each_seed(3000, [&](std::uint64_t seed) {
    Random random(seed);
    std::vector<Symbol> symbols = random_runs(random, 30);
    symbols.resize(std::min<std::size_t>(symbols.size(), 400));
    std::string spoilt = encoded(symbols);
    spoilt[random.below(spoilt.size())] = static_cast<char>(random.below(256));
    const Padded bytes(random.one_in(9) ? spoilt.substr(0, spoilt.size() / 2) : spoilt);
    const WaveletMatrix matrix(bytes.source(), static_cast<unsigned>(symbols.size()));
    const unsigned index = random.below(static_cast<unsigned>(symbols.size()));
    const auto found = matrix.at(index);
    const auto rank = matrix.rank(index, found ? found->symbol : 0);
    if (!matrix.decode(symbols)) return ++refused > 0;
    EXPECT_EQ(found.value().symbol, symbols[index]);
    EXPECT_EQ(found.value().rank, rank);
    EXPECT_EQ(rank, std::count(symbols.begin(), symbols.begin() + index, symbols[index]));
    return !HasFailure();
  });
  EXPECT_GT(refused, 300U);
}

TEST(SuccinctTest, AnEliasFanoListFindsAsASearchDoes) {
  for_each_seed(200, [](std::uint64_t seed) {
    Random random(seed);
    const unsigned limit = random.one_in(2) ? 4096 : 1 + random.below(200U);
    const unsigned sparsity = 1U << random.below(12U);
    const unsigned first = random.one_in(3) ? random.below(limit) : 0;
    std::vector<unsigned> numbers;
    for (unsigned number = first; number < limit; ++number) {
      if (random.one_in(sparsity)) numbers.push_back(number);
    }
    std::string out;
    EliasFano::encode(numbers, limit, out);
    const Padded bytes(out);
    BitSource source = bytes.source();
    const EliasFano list(source, limit);
    EXPECT_EQ(list.decode(), numbers);
    for (unsigned number = 0; number <= limit && !HasFailure(); ++number) {
      EXPECT_EQ(list.find(number).rank,
                std::ranges::lower_bound(numbers, number) - numbers.begin());
      EXPECT_EQ(list.find(number).is_member, std::ranges::binary_search(numbers, number));
    }
    return !HasFailure();
  });
}

}  // namespace
}  // namespace sufx::test
