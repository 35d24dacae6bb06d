// The kernels of scalar_kernels.h on Highway's vectors. The kernels on strips do not branch: their
// indices are unpredictable, and a mispredicted loop costs more than processing the whole strip.
//
// Highway includes this file once for each instruction set, hence the toggling guard.
#if defined(SUFX_VECTOR_KERNELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SUFX_VECTOR_KERNELS_INL_H
#undef SUFX_VECTOR_KERNELS_INL_H
#else
#define SUFX_VECTOR_KERNELS_INL_H
#endif

#include <hwy/highway.h>

#include "ds/simd/kernel_constants.h"
#include "ds/simd/scalar_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace sufx::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
using VectorKernels = ScalarKernels;
#else

namespace hn = hwy::HWY_NAMESPACE;

struct VectorKernels {
  using Bytes = hn::ScalableTag<std::uint8_t>;
  static constexpr unsigned kLanes = hn::MaxLanes(Bytes());

  template <class Row>
  static unsigned find(const Row& row, std::uint32_t value) {
    using Count = typename Row::value_type;
    const hn::ScalableTag<Count> d;
    const auto limit = hn::Set(d, static_cast<Count>(value));
    std::size_t greater = 0;
#pragma GCC unroll 16
    for (std::size_t at = 0; at < std::tuple_size_v<Row>; at += hn::MaxLanes(d)) {
      greater += hn::CountTrue(d, hn::Gt(hn::Load(d, &row[at]), limit));
    }
    return static_cast<unsigned>(row.size() - 1 - greater);
  }

  template <class Row>
  static void bump(Row& row, unsigned index) {
    using Count = typename Row::value_type;
    constexpr std::size_t kSize = std::tuple_size_v<Row>;
    const hn::ScalableTag<Count> d;
    const Count* const ones = kZerosThenOnes<Count, kSize>.data() + (kSize - 1 - index);
#pragma GCC unroll 16
    for (std::size_t at = 0; at < kSize; at += hn::MaxLanes(d)) {
      hn::Store(hn::Add(hn::Load(d, &row[at]), hn::LoadU(d, ones + at)), d, &row[at]);
    }
  }

  static unsigned sum_before(const ByteRow& row, unsigned end) {
    const hn::ScalableTag<std::uint64_t> d;
    auto sums = hn::Zero(d);
#pragma GCC unroll 16
    for (unsigned at = 0; at < sizeof row; at += kLanes) {
      const auto counted = hn::Lt(indices(at), spread(end));
      sums = hn::Add(sums, hn::SumsOf8(hn::IfThenElseZero(counted, hn::Load(Bytes(), &row[at]))));
    }
    return sum_of_lanes(d, sums);
  }

  static unsigned count_between(const std::uint8_t* bytes, unsigned begin, unsigned end,
                                std::uint8_t value) {
    std::uint64_t found = 0;
#pragma GCC unroll 16
    for (unsigned at = 0; at < 64; at += kLanes) {
      found |= word_of(hn::Eq(hn::Load(Bytes(), bytes + at), spread(value))) << at;
    }
    return static_cast<unsigned>(std::popcount(found & Bits::between(begin, end).low));
  }

  static Bits equal(const Strip& strip, std::uint8_t value) {
    Bits bits;
#pragma GCC unroll 16
    for (unsigned window = 0; window < kWindows; ++window) {
      store(hn::Eq(load(strip, window), spread(value)), bits, window);
    }
    return bits;
  }

  static Bits at_most(const Strip& strip, std::uint8_t value) {
    Bits bits;
#pragma GCC unroll 16
    for (unsigned window = 0; window < kWindows; ++window) {
      store(hn::Eq(hn::Max(load(strip, window), spread(value)), spread(value)), bits, window);
    }
    return bits;
  }

  static std::uint8_t minimum(const Strip& strip, unsigned begin, unsigned end, std::uint8_t cap) {
    auto least = spread(cap);
#pragma GCC unroll 16
    for (unsigned window = 0; window < kWindows; ++window) {
      // Indices below `begin` wrap around, so one comparison tests both ends.
      const auto inside =
          hn::Lt(hn::Sub(indices(start_of(window)), spread(begin)), spread(end - begin));
      least = hn::IfThenElse(inside, hn::Min(least, load(strip, window)), least);
    }
    return least_lane(Bytes(), least);
  }

  static void insert_byte(Strip& strip, unsigned index, std::uint8_t value) {
    const auto first = moved_up(strip, 0, index);  // Read first, as the second window overlaps it.
#pragma GCC unroll 16
    for (unsigned done = 1; done < kWindows; ++done) {
      const unsigned window = kWindows - done;  // Descend, to read each byte before overwriting it.
      hn::StoreU(moved_up(strip, window, index), Bytes(), strip.data() + start_of(window));
    }
    hn::StoreU(first, Bytes(), strip.data());
    strip[index] = value;
  }

  static std::size_t count(const std::uint8_t* bytes, std::size_t size, std::uint8_t value) {
    const Bytes d;
    std::size_t found = 0;
    std::size_t at = 0;
    for (; at + kLanes <= size; at += kLanes) {
      found += hn::CountTrue(d, hn::Eq(hn::LoadU(d, bytes + at), spread(value)));
    }
    return found + ScalarKernels::count(bytes + at, size - at, value);
  }

  // Whole bytes go through vectors, without a branch for the last one, and the odd bits apart.
  static unsigned count_ones(const std::uint8_t* bits, unsigned size) {
    const hn::ScalableTag<std::uint64_t> d;
    const unsigned bytes = size / 8;
    auto sums = hn::Zero(d);
    for (unsigned at = 0; at < bytes; at += kLanes) {
      const auto some = hn::IfThenElseZero(hn::FirstN(Bytes(), std::min(bytes - at, kLanes)),
                                           hn::LoadU(Bytes(), bits + at));
      sums = hn::Add(sums, hn::SumsOf8(hn::PopulationCount(some)));
    }
    return static_cast<unsigned>(hn::GetLane(hn::SumOfLanes(d, sums)) +
                                 hwy::PopCount(bits[bytes] & ((1U << size % 8) - 1)));
  }

  static std::size_t find_pair(const std::uint8_t* bytes, std::size_t starts, std::uint8_t first,
                               std::size_t gap, std::uint8_t second) {
    const Bytes d;
    std::size_t at = 0;
    for (; at + kLanes <= starts; at += kLanes) {
      const auto both = hn::And(hn::Eq(hn::LoadU(d, bytes + at), spread(first)),
                                hn::Eq(hn::LoadU(d, bytes + at + gap), spread(second)));
      if (!hn::AllFalse(d, both)) return at + static_cast<std::size_t>(hn::FindFirstTrue(d, both));
    }
    return at + ScalarKernels::find_pair(bytes + at, starts - at, first, gap, second);
  }

  static void partition(std::uint32_t* codes, std::size_t size, unsigned bit, std::uint32_t* spare,
                        std::uint64_t* bits) {
    const hn::ScalableTag<std::uint32_t> d;
    std::fill(codes + size, codes + (size + 63) / 64 * 64, UINT32_MAX);  // These stay at the end.
    std::size_t ones = 0;
    for (std::size_t begin = 0; begin < size; begin += 64) {
      std::uint64_t word = 0;
      for (std::size_t at = begin; at < begin + 64; at += hn::MaxLanes(d)) {
        const auto some = hn::LoadU(d, codes + at);
        const auto is_one = hn::TestBit(some, hn::Set(d, 1U << bit));
        std::uint64_t lanes = 0;
        hn::StoreMaskBits(d, is_one, reinterpret_cast<std::uint8_t*>(&lanes));
        word |= lanes << at % 64;
        hn::StoreU(hn::Compress(some, hn::Not(is_one)), d, codes + (at - ones));
        hn::StoreU(hn::Compress(some, is_one), d, spare + ones);
        ones += hn::CountTrue(d, is_one);
      }
      bits[begin / 64] = word;
    }
    std::copy_n(spare, ones, codes + ((size + 63) / 64 * 64 - ones));
  }

  static void compare_windows(const std::uint8_t* text, const std::uint32_t* lasts,
                              std::size_t count, std::uint8_t* out) {
    const hn::CappedTag<std::uint8_t, kWindow> d;
    for (std::size_t at = 0; at < count; ++at) {
      ScalarKernels::fetch_window(text + lasts[at + kWindowsAhead]);
      const std::uint8_t* const first = text + lasts[at] - (kWindow - 1);
      const std::uint8_t* const second = text + lasts[at + 1] - (kWindow - 1);
      std::uint32_t differing = 0;
#pragma GCC unroll 2
      for (unsigned part = 0; part < kWindow; part += hn::MaxLanes(d)) {
        std::uint64_t lanes = 0;
        hn::StoreMaskBits(d, hn::Ne(hn::LoadU(d, first + part), hn::LoadU(d, second + part)),
                          reinterpret_cast<std::uint8_t*>(&lanes));
        differing |= static_cast<std::uint32_t>(lanes) << part;
      }
      out[at] =
          static_cast<std::uint8_t>(static_cast<unsigned>(std::countl_zero(differing << 1U | 1U)) +
                                    (differing >> 31U) * kLastDiffers);
    }
  }

 private:
  static HWY_INLINE hn::Vec<Bytes> spread(unsigned byte) {
    return hn::Set(Bytes(), static_cast<std::uint8_t>(byte));
  }

  static HWY_INLINE hn::Vec<Bytes> indices(unsigned from) {
    return hn::LoadU(Bytes(), kByteIndices.data() + from);
  }

  // Windows are laid out from the strip's end, which is aligned in a chunk. The first two overlap.
  static constexpr unsigned kWindows = (kStripSize + kLanes - 1) / kLanes;
  static constexpr unsigned start_of(unsigned window) {
    return window == 0 ? 0 : kStripSize - (kWindows - window) * kLanes;
  }

  static HWY_INLINE hn::Vec<Bytes> load(const Strip& strip, unsigned window) {
    return hn::LoadU(Bytes(), strip.data() + start_of(window));
  }

  /// Returns a window in which the bytes after `index` are shifted up by one.
  static HWY_INLINE hn::Vec<Bytes> moved_up(const Strip& strip, unsigned window, unsigned index) {
    const unsigned at = start_of(window);
    return hn::IfThenElse(hn::Gt(indices(at), spread(index)),
                          hn::LoadU(Bytes(), strip.data() + at - 1), load(strip, window));
  }

  static HWY_INLINE std::uint64_t word_of(hn::Mask<Bytes> mask) {
    std::uint64_t lanes = 0;
    hn::StoreMaskBits(Bytes(), mask, reinterpret_cast<std::uint8_t*>(&lanes));
    return lanes;
  }

  static HWY_INLINE void store(hn::Mask<Bytes> mask, Bits& bits, unsigned window) {
    const unsigned at = start_of(window);
    const std::uint64_t lanes = word_of(mask);
    (at < 64 ? bits.low : bits.high) |= lanes << (at % 64);
    if (at < 64 && at + kLanes > 64) bits.high |= lanes >> ((64 - at) % 64);
  }

  template <class Tag>
  static HWY_INLINE unsigned sum_of_lanes(Tag d, hn::Vec<Tag> lanes) {
    if constexpr (hn::MaxLanes(Tag()) > 2) {
      const hn::Half<Tag> half;
      return sum_of_lanes(half, hn::Add(hn::LowerHalf(half, lanes), hn::UpperHalf(half, lanes)));
    } else {
      return static_cast<unsigned>(hn::GetLane(hn::Add(lanes, hn::ShiftRightBytes<8>(d, lanes))));
    }
  }

  template <class Tag>
  static HWY_INLINE std::uint8_t least_lane(Tag d, hn::Vec<Tag> lanes) {
    if constexpr (hn::MaxLanes(Tag()) > 16) {
      const hn::Half<Tag> half;
      return least_lane(half, hn::Min(hn::LowerHalf(half, lanes), hn::UpperHalf(half, lanes)));
    } else {
      lanes = hn::Min(lanes, hn::ShiftRightBytes<8>(d, lanes));
      lanes = hn::Min(lanes, hn::ShiftRightBytes<4>(d, lanes));
      lanes = hn::Min(lanes, hn::ShiftRightBytes<2>(d, lanes));
      return hn::GetLane(hn::Min(lanes, hn::ShiftRightBytes<1>(d, lanes)));
    }
  }
};

#endif

}  // namespace sufx::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
