// The kernels of one instruction set behind function pointers, for code that is compiled once.
// Inner loops are instead compiled per set, with the kernels inlined (see packed/routines.cpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "ds/simd/bits.h"
#include "ds/simd/isa.h"

namespace sufx {

/// Is called like `ScalarKernels`, which documents each kernel.
struct Kernels {
  /// `isa` is one of `supported_isas()`.
  [[nodiscard]] static const Kernels& of(Isa isa);

  template <class Set>
  [[nodiscard]] static constexpr Kernels from() {
    return {&Set::template find<std::uint16_t>,
            &Set::template find<std::uint32_t>,
            &Set::template bump<std::uint16_t>,
            &Set::template bump<std::uint32_t>,
            &Set::count_through,
            &Set::count_in_half,
            &Set::equal,
            &Set::at_most,
            &Set::minimum,
            &Set::insert_byte,
            &Set::insert_bit,
            &Set::count,
            &Set::find_pair};
  }

  unsigned find(const std::uint16_t* row, std::uint32_t value) const { return find16(row, value); }
  unsigned find(const std::uint32_t* row, std::uint32_t value) const { return find32(row, value); }
  void bump(std::uint16_t* row, unsigned index) const { bump16(row, index); }
  void bump(std::uint32_t* row, unsigned index) const { bump32(row, index); }

  unsigned (*find16)(const std::uint16_t*, std::uint32_t);
  unsigned (*find32)(const std::uint32_t*, std::uint32_t);
  void (*bump16)(std::uint16_t*, unsigned);
  void (*bump32)(std::uint32_t*, unsigned);
  unsigned (*count_through)(const std::uint8_t*, unsigned, std::uint8_t);
  unsigned (*count_in_half)(const std::uint8_t*, unsigned, unsigned, std::uint8_t);
  Bits (*equal)(const std::uint8_t*, std::uint8_t);
  Bits (*at_most)(const std::uint8_t*, std::uint8_t);
  std::uint8_t (*minimum)(const std::uint8_t*, unsigned, unsigned);
  void (*insert_byte)(std::uint8_t*, unsigned, std::uint8_t);
  void (*insert_bit)(Bits&, unsigned);
  std::size_t (*count)(const std::uint8_t*, std::size_t, std::uint8_t);
  std::size_t (*find_pair)(const std::uint8_t*, std::size_t, std::uint8_t, std::size_t,
                           std::uint8_t);
};

/// How often `byte` occurs in `bytes`, on the default instruction set.
[[nodiscard]] std::size_t count_byte(std::string_view bytes, char byte);

}  // namespace sufx
