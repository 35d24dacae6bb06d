// The kernels of scalar_kernels.h on Highway's vectors. Those on lines do not branch: an index into
// a line is as good as random, and a mispredicted loop costs more than the whole line does.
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

  template <class Count>
  static unsigned find(const Count* row, std::uint32_t value) {
    const hn::ScalableTag<Count> d;
    const auto limit = hn::Set(d, static_cast<Count>(value));
    std::size_t greater = 0;
#pragma GCC unroll 16
    for (std::size_t at = 0; at < kRowSize; at += hn::MaxLanes(d)) {
      greater += hn::CountTrue(d, hn::Gt(hn::Load(d, row + at), limit));
    }
    return static_cast<unsigned>(kRowSize - 1 - greater);
  }

  template <class Count>
  static void bump(Count* row, unsigned index) {
    const hn::ScalableTag<Count> d;
    const Count* const ones = kZerosThenOnes<Count>.data() + (kRowSize - 1 - index);
#pragma GCC unroll 16
    for (std::size_t at = 0; at < kRowSize; at += hn::MaxLanes(d)) {
      hn::Store(hn::Add(hn::Load(d, row + at), hn::LoadU(d, ones + at)), d, row + at);
    }
  }

  static unsigned count_through(const std::uint8_t* line, unsigned last, std::uint8_t value) {
    const Bytes d;
    std::size_t found = 0;
#pragma GCC unroll 16
    for (unsigned at = 0; at < Bits::kSize; at += kLanes) {
      const auto beyond = hn::Gt(indices(at), spread(last));
      found += hn::CountTrue(d, hn::AndNot(beyond, hn::Eq(hn::Load(d, line + at), spread(value))));
    }
    return static_cast<unsigned>(found);
  }

  static unsigned count_in_half(const std::uint8_t* half, unsigned begin, unsigned size,
                                std::uint8_t value) {
    const Bytes d;
    std::size_t found = 0;
#pragma GCC unroll 16
    for (unsigned at = 0; at < Bits::kSize / 2; at += kLanes) {
      const auto inside = hn::Lt(hn::Sub(indices(at), spread(begin)), spread(size));
      found += hn::CountTrue(d, hn::And(inside, hn::Eq(hn::Load(d, half + at), spread(value))));
    }
    return static_cast<unsigned>(found);
  }

  static Bits equal(const std::uint8_t* line, std::uint8_t value) {
    Bits bits;
#pragma GCC unroll 16
    for (unsigned at = 0; at < Bits::kSize; at += kLanes) {
      store(hn::Eq(hn::Load(Bytes(), line + at), spread(value)), bits, at);
    }
    return bits;
  }

  static Bits at_most(const std::uint8_t* line, std::uint8_t value) {
    Bits bits;
#pragma GCC unroll 16
    for (unsigned at = 0; at < Bits::kSize; at += kLanes) {
      store(hn::Eq(hn::Max(hn::Load(Bytes(), line + at), spread(value)), spread(value)), bits, at);
    }
    return bits;
  }

  static std::uint8_t minimum(const std::uint8_t* line, unsigned first, unsigned last) {
    auto least = spread(UINT8_MAX);
#pragma GCC unroll 16
    for (unsigned at = 0; at < Bits::kSize; at += kLanes) {
      // Indices below `first` wrap round, so one comparison tests both ends.
      const auto outside = hn::Gt(hn::Sub(indices(at), spread(first)), spread(last - first));
      least = hn::IfThenElse(outside, least, hn::Min(least, hn::Load(Bytes(), line + at)));
    }
    return least_lane(Bytes(), least);
  }

  static void insert_byte(std::uint8_t* line, unsigned index, std::uint8_t value) {
    const Bytes d;
#pragma GCC unroll 16
    for (unsigned done = 0; done < Bits::kSize; done += kLanes) {
      const unsigned at = Bits::kSize - kLanes - done;  // Downwards: read a byte, then replace it.
      const auto moved = hn::IfThenElse(hn::Gt(indices(at), spread(index)),
                                        hn::LoadU(d, line + at - 1), hn::Load(d, line + at));
      const auto here = hn::Eq(indices(at), spread(index));
      hn::Store(hn::IfThenElse(here, spread(value), moved), d, line + at);
    }
  }

  static void insert_bit(Bits& bits, unsigned index) {
    std::uint64_t carry = 0;
#pragma GCC unroll 4
    for (unsigned word = 0; word < Bits::kWords; ++word) {
      const std::uint64_t moving = bits.words[word] & kBitsFrom[index + 192 - 64 * word];
      bits.words[word] += moving + carry;  // Adding the high bits again doubles them.
      carry = moving >> 63U;
    }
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

 private:
  static HWY_INLINE hn::Vec<Bytes> spread(unsigned byte) {
    return hn::Set(Bytes(), static_cast<std::uint8_t>(byte));
  }

  static HWY_INLINE hn::Vec<Bytes> indices(unsigned from) {
    return hn::Load(Bytes(), kLineIndices.data() + from);
  }

  static HWY_INLINE void store(hn::Mask<Bytes> mask, Bits& bits, unsigned at) {
    std::uint64_t lanes = 0;
    hn::StoreMaskBits(Bytes(), mask, reinterpret_cast<std::uint8_t*>(&lanes));
    bits.words[at / 64] |= lanes << (at % 64);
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
