#include "ds/simd/kernels.h"

#include <array>
#include <cassert>

#include "ds/simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "ds/simd/kernels.cpp"
#include <hwy/foreach_target.h>

#include "ds/simd/vector_kernels-inl.h"

namespace sufx::HWY_NAMESPACE {
[[maybe_unused]] constexpr Kernels kKernels = Kernels::from<VectorKernels>();
}  // namespace sufx::HWY_NAMESPACE

#if HWY_ONCE
namespace sufx {

const Kernels& Kernels::of(Isa isa) {
  static constexpr Kernels kPortable = from<ScalarKernels>();
  static constexpr std::array<const Kernels*, 5> kAll = SUFX_PER_ISA(kPortable, kKernels);
  const Kernels* const kernels = kAll.at(static_cast<std::size_t>(isa));
  assert(kernels != nullptr);
  return *kernels;
}

std::size_t count_byte(std::string_view bytes, char byte) {
  static const auto count = Kernels::of(default_isa()).count;
  return count(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
               static_cast<std::uint8_t>(byte));
}

}  // namespace sufx
#endif
