// Which of Highway's targets we build, and how an `Isa` finds its copy of a per-target object.
// Include this before any Highway header.
#pragma once

// Kernels need a width known at compile time, which SVE lacks. SSSE3 has no population count.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
// Build every target even if the compiler's flags make the slower ones needless.
#define HWY_COMPILE_ALL_ATTAINABLE
// Highway's assertions call into its shared library, which we do not link (see isa.cpp).
#define HWY_IS_DEBUG_BUILD 0

#include <hwy/detect_targets.h>

/// An initializer, in the order of `Isa`, of pointers to `portable` and to each target's `name`.
#define SUFX_PER_ISA(portable, name)                                                  \
  {                                                                                   \
    &(portable), HWY_CHOOSE_SSE4(name), HWY_CHOOSE_AVX2(name), HWY_CHOOSE_AVX3(name), \
        HWY_CHOOSE_NEON(name)                                                         \
  }
