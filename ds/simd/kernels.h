// The kernels of one instruction set behind function pointers, for code that is compiled once.
// Inner loops are instead compiled per set, with the kernels inlined (see packed/routines.cpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "ds/simd/isa.h"
#include "ds/simd/scalar_kernels.h"

namespace sufx {

/// Has the same interface as `ScalarKernels`, which documents each kernel.
struct Kernels {
  /// `isa` is one of `supported_isas()`.
  [[nodiscard]] static const Kernels& of(Isa isa);

  template <class Set>
  [[nodiscard]] static constexpr Kernels from() {
    return {&Set::template find<NarrowRow>,
            &Set::template find<WideRow>,
            &Set::template bump<NarrowRow>,
            &Set::template bump<WideRow>,
            &Set::sum_before,
            &Set::count_between,
            &Set::equal,
            &Set::at_most,
            &Set::minimum,
            &Set::insert_byte,
            &Set::count,
            &Set::count_ones,
            &Set::find_pair,
            &Set::partition,
            &Set::compare_windows};
  }

  unsigned find(const NarrowRow& row, std::uint32_t value) const { return find_narrow(row, value); }
  unsigned find(const WideRow& row, std::uint32_t value) const { return find_wide(row, value); }
  void bump(NarrowRow& row, unsigned index) const { bump_narrow(row, index); }
  void bump(WideRow& row, unsigned index) const { bump_wide(row, index); }

  unsigned (*find_narrow)(const NarrowRow&, std::uint32_t);
  unsigned (*find_wide)(const WideRow&, std::uint32_t);
  void (*bump_narrow)(NarrowRow&, unsigned);
  void (*bump_wide)(WideRow&, unsigned);
  unsigned (*sum_before)(const ByteRow&, unsigned);
  unsigned (*count_between)(const std::uint8_t*, unsigned, unsigned, std::uint8_t);
  Bits (*equal)(const Strip&, std::uint8_t);
  Bits (*at_most)(const Strip&, std::uint8_t);
  std::uint8_t (*minimum)(const Strip&, unsigned, unsigned, std::uint8_t);
  void (*insert_byte)(Strip&, unsigned, std::uint8_t);
  std::size_t (*count)(const std::uint8_t*, std::size_t, std::uint8_t);
  unsigned (*count_ones)(const std::uint8_t*, unsigned);
  std::size_t (*find_pair)(const std::uint8_t*, std::size_t, std::uint8_t, std::size_t,
                           std::uint8_t);
  void (*partition)(std::uint32_t*, std::size_t, unsigned, std::uint32_t*, std::uint64_t*);
  void (*compare_windows)(const std::uint8_t*, const std::uint32_t*, std::size_t, std::uint8_t*);
};

/// How often `byte` occurs in `bytes`, on the default instruction set.
[[nodiscard]] std::size_t count_byte(std::string_view bytes, char byte);

}  // namespace sufx
