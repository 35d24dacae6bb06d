#include "ds/succinct/elias_fano.h"

#include <algorithm>
#include <bit>

namespace sufx {
namespace {

unsigned low_width(unsigned size, unsigned limit) {
  return size == 0 ? 0 : static_cast<unsigned>(std::bit_width(limit / size / 2));
}

unsigned high_size(unsigned size, unsigned limit) {
  return size == 0 ? 0 : size + ((limit - 1) >> low_width(size, limit));
}

}  // namespace

void EliasFano::encode(std::span<const unsigned> numbers, unsigned limit, std::string& out) {
  const auto size = static_cast<unsigned>(numbers.size());
  const unsigned width = low_width(size, limit);
  std::string high((high_size(size, limit) + 7) / 8, '\0');
  BitString low;
  for (unsigned rank = 0; rank < size; ++rank) {
    const unsigned at = rank + (numbers[rank] >> width);
    high[at / 8] = static_cast<char>(high[at / 8] | 1 << at % 8);
    low.append(numbers[rank] & low_bits(width), width);
  }
  append_small(size, out);
  out.append(high).append(low.bytes());
}

EliasFano::EliasFano(BitSource& source, unsigned limit)
    : size_(source.take_small()),
      width_(low_width(size_, limit)),
      high_size_(high_size(size_, limit)),
      high_(source.take(high_size_)),
      low_(source.take(std::size_t{size_} * width_)) {}

EliasFano::RankAndHit EliasFano::find(unsigned number) const {
  // The numbers with this high part are the run of ones after that many zeros.
  const unsigned high = number >> width_;
  unsigned at = 0;
  unsigned zeros = 0;
  for (const unsigned step : {64U, 8U, 1U}) {
    for (; at + step <= high_size_ && zeros < high; at += step) {
      const unsigned more = step - static_cast<unsigned>(std::popcount(bits_at(high_, at, step)));
      if (step > 1 && zeros + more >= high) break;
      zeros += more;
    }
  }
  unsigned rank = std::min(at - zeros, size_);
  const auto low = static_cast<unsigned>(number & low_bits(width_));
  for (; at < high_size_ && rank < size_ && bits_at(high_, at, 1) != 0; ++at, ++rank) {
    if (const unsigned its = low_part(rank); its >= low) return {rank, its == low};
  }
  return {rank, false};
}

std::vector<unsigned> EliasFano::decode() const {
  std::vector<unsigned> numbers;
  numbers.reserve(size_);
  for (unsigned at = 0; at < high_size_; at += 64) {
    for (std::uint64_t word = bits_at(high_, at, std::min(64U, high_size_ - at));
         word != 0 && numbers.size() < size_; word &= word - 1) {
      const auto rank = static_cast<unsigned>(numbers.size());
      numbers.push_back((at + static_cast<unsigned>(std::countr_zero(word)) - rank) << width_ |
                        low_part(rank));
    }
  }
  return numbers;
}

}  // namespace sufx
