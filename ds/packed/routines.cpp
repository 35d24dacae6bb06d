#include "ds/packed/routines.h"

#include <array>
#include <cassert>

#include "ds/simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "ds/packed/routines.cpp"
#include <hwy/foreach_target.h>

#include "ds/simd/vector_kernels-inl.h"

// Only these two functions are compiled for the wider instruction set. Flattening pulls the
// templates and their kernels into them, and leaves no wide copy of a shared function for the
// linker to choose.
HWY_BEFORE_NAMESPACE();
namespace sufx::HWY_NAMESPACE {

[[gnu::flatten]] PackedPolp::Insertion insert(PackedPolp& list, const PackedPolp::NewEntry& entry) {
  return Routines::insert_with<VectorKernels>(list, entry);
}

[[gnu::flatten]] void scout(LookAhead& look_ahead, const PackedPolp& list, Rank rank, Rank base,
                            std::span<const Symbol> symbols) {
  Routines::scout_with<VectorKernels>(look_ahead, list, rank, base, symbols);
}

[[maybe_unused]] constexpr Routines kRoutines = {&insert, &scout};

}  // namespace sufx::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sufx {

const Routines& Routines::of(Isa isa) {
  static constexpr Routines kPortable = {&insert_with<ScalarKernels>, &scout_with<ScalarKernels>};
  static constexpr std::array<const Routines*, 5> kAll = SUFX_PER_ISA(kPortable, kRoutines);
  const Routines* const routines = kAll.at(static_cast<std::size_t>(isa));
  assert(routines != nullptr);
  return *routines;
}

void LookAhead::scout(const PackedPolp& list, Rank rank, Rank base,
                      std::span<const Symbol> symbols) {
  list.routines_->scout(*this, list, rank, base, symbols);
}

}  // namespace sufx
#endif
