#include "ds/succinct/squeezed_bits.h"

#include <algorithm>
#include <bit>
#include <climits>

#include "ds/simd/kernels.h"

namespace sufx {
namespace {

/// Returns the logarithms of a coding's two units, with 0 for a stage that is left out.
constexpr std::array<unsigned, 2> shifts_of(unsigned coding) {
  return {coding / 4 == 0 ? 0 : coding / 4 + 3, coding % 4 == 0 ? 0 : coding % 4 + 1};
}

unsigned units_in(unsigned size, unsigned shift) { return (size + (1U << shift) - 1) >> shift; }

unsigned count_ones(const std::uint8_t* bits, unsigned size) {
  static const auto kernel = Kernels::of(default_isa()).count_ones;
  return kernel(bits, size);
}

/// Returns how many mixed units there are, by the logarithm of the unit.
std::array<unsigned, 7> count_mixed_units(const BitString& bits) {
  std::array<unsigned, 7> mixed{};
  for (unsigned index = 0; index * 64 < bits.size(); ++index) {
    const std::uint64_t word = bits.word(index);
    if (word == 0 || word == ~std::uint64_t{0}) continue;
    std::uint64_t any = word;
    std::uint64_t all = word;
    for (unsigned shift = 1; shift < mixed.size(); ++shift) {
      any |= any >> (1U << (shift - 1));
      all &= all >> (1U << (shift - 1));
      const std::uint64_t unit_starts = ~std::uint64_t{0} / low_bits(1U << shift);
      mixed[shift] += static_cast<unsigned>(std::popcount((any ^ all) & unit_starts));
    }
  }
  return mixed;
}

/// Appends a stage's flags and uniform bits to `out`, and returns the mixed units.
BitString squeeze(const BitString& bits, unsigned shift, std::string& out) {
  const unsigned width = 1U << shift;
  BitString is_mixed;
  BitString uniform;
  BitString mixed;
  const std::uint64_t ones = low_bits(width);
  for (unsigned begin = 0; begin < bits.size(); begin += 64) {
    const std::uint64_t word = bits.word(begin / 64);
    const unsigned units = units_in(std::min(64U, bits.size() - begin), shift);
    if (word == 0 || word == ~std::uint64_t{0}) {
      is_mixed.append(0, units);
      uniform.append(word & low_bits(units), units);
      continue;
    }
    std::uint64_t flags = 0;
    std::uint64_t values = 0;
    std::uint64_t kept = 0;
    unsigned count = 0;  // Of mixed units.
    for (unsigned index = 0; index < units; ++index) {
      const std::uint64_t unit = word >> (index << shift) & ones;
      const std::uint64_t is_kept = unit - 1 < ones - 1 ? 1 : 0;
      flags |= is_kept << index;
      values |= (unit & ~is_kept & 1U) << (index - count);
      kept |= (unit & (0 - is_kept)) << (count << shift);
      count += static_cast<unsigned>(is_kept);
    }
    is_mixed.append(flags, units);
    uniform.append(values, units - count);
    mixed.append(kept, count << shift);
  }
  out.append(is_mixed.bytes()).append(uniform.bytes());
  return mixed;
}

}  // namespace

unsigned SqueezedBits::best_coding(const BitString& bits) {
  const std::array<unsigned, 7> mixed = count_mixed_units(bits);
  unsigned best = 0;
  unsigned fewest_bytes = UINT_MAX;
  for (unsigned coding = 0; coding < kCodings; ++coding) {
    unsigned size = bits.size();
    unsigned bytes = 0;
    for (const unsigned shift : shifts_of(coding)) {
      if (shift == 0) continue;
      const unsigned units = units_in(size, shift);
      bytes += units_in(units, 3) + units_in(units - mixed[shift], 3);
      size = mixed[shift] << shift;
    }
    bytes += units_in(size, 3);
    if (bytes >= fewest_bytes) continue;
    best = coding;
    fewest_bytes = bytes;
  }
  return best;
}

void SqueezedBits::encode(const BitString& bits, unsigned coding, std::string& out) {
  std::optional<BitString> rest;
  for (const unsigned shift : shifts_of(coding)) {
    if (shift > 0) rest = squeeze(rest ? *rest : bits, shift, out);
  }
  out += (rest ? *rest : bits).bytes();
}

SqueezedBits::SqueezedBits(BitSource& source, unsigned size, unsigned coding)
    : size_(size), stage_count_(0) {
  for (const unsigned shift : shifts_of(coding)) {
    if (shift == 0) continue;
    const unsigned units = units_in(size, shift);
    const std::uint8_t* const is_mixed = source.take(units);
    const unsigned mixed = source.ok() ? count_ones(is_mixed, units) : 0;
    stages_[stage_count_++] = {shift, units, is_mixed, source.take(units - mixed)};
    size = mixed << shift;
  }
  plain_ = source.take(size);
  plain_size_ = size;
}

SqueezedBits::RankAndBit SqueezedBits::at(unsigned index) const {
  unsigned ones = 0;
  // Once the index has fallen in a uniform unit, only the mixed units before it remain to be
  // counted.
  unsigned bit = 0;
  unsigned is_open = 1;
  for (unsigned number = 0; number < stage_count_; ++number) {
    const Stage& stage = stages_[number];
    const unsigned unit = index >> stage.shift;
    const unsigned inside = index - (unit << stage.shift);
    const unsigned mixed = count_ones(stage.is_mixed, unit);
    const auto is_mixed = static_cast<unsigned>(bits_at(stage.is_mixed, unit, 1));
    const auto is_all_ones =
        static_cast<unsigned>(bits_at(stage.uniform, unit - mixed, 1)) & ~is_mixed;
    ones += (count_ones(stage.uniform, unit - mixed) << stage.shift) + is_all_ones * inside;
    bit |= is_all_ones & is_open;
    is_open &= is_mixed;
    index = (mixed << stage.shift) + is_mixed * inside;
  }
  return {ones + count_ones(plain_, index), (bit | (is_open & bits_at(plain_, index, 1))) != 0};
}

BitString SqueezedBits::expand() const {
  BitString bits;
  for (unsigned at = 0; at < plain_size_; at += 64) bits.append(bits_at(plain_, at, 64), 64);
  for (unsigned number = stage_count_; number-- > 0;) {
    const Stage& stage = stages_[number];
    const unsigned width = 1U << stage.shift;
    BitString wider;
    for (unsigned unit = 0, mixed = 0; unit < stage.units; ++unit) {
      const std::uint64_t is_mixed = bits_at(stage.is_mixed, unit, 1);
      const unsigned at = mixed << stage.shift;
      const std::uint64_t value = is_mixed != 0 ? bits.word(at / 64) >> at % 64
                                                : 0 - bits_at(stage.uniform, unit - mixed, 1);
      wider.append(value & low_bits(width), width);
      mixed += static_cast<unsigned>(is_mixed);
    }
    bits = std::move(wider);
  }
  return bits;
}

}  // namespace sufx
