// We query the processor directly and use only Highway's headers: its shared library calibrates a
// timer when loaded, which takes longer than most queries do.
#include "ds/simd/isa.h"

#include <array>
#include <cstdlib>

#include "ds/simd/targets.h"

#if HWY_TARGETS & HWY_NEON
#include <sys/auxv.h>
#endif

namespace sufx {

std::string_view name_of(Isa isa) {
  constexpr std::array<std::string_view, 5> kNames = {"portable", "sse4", "avx2", "avx512", "neon"};
  return kNames.at(static_cast<std::size_t>(isa));
}

std::vector<Isa> supported_isas() {
  std::vector<Isa> isas = {Isa::kPortable};
#if HWY_ARCH_X86
  const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
  const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
  if (sse4 && (HWY_TARGETS & HWY_SSE4) != 0) isas.push_back(Isa::kSse4);
  if (avx2 && (HWY_TARGETS & HWY_AVX2) != 0) isas.push_back(Isa::kAvx2);
  if (avx512 && (HWY_TARGETS & HWY_AVX3) != 0) isas.push_back(Isa::kAvx512);
#elif HWY_TARGETS & HWY_NEON
  if ((getauxval(AT_HWCAP) & HWCAP_AES) != 0) isas.push_back(Isa::kNeon);  // Highway assumes AES.
#endif
  return isas;
}

Isa default_isa() {
  static const Isa chosen = [] {
    const std::vector<Isa> isas = supported_isas();
    const char* const wanted = std::getenv("SUFX_ISA");
    for (const Isa isa : isas) {
      if (wanted != nullptr && name_of(isa) == wanted) return isa;
    }
    return isas.back();
  }();
  return chosen;
}

}  // namespace sufx
