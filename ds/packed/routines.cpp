#include "ds/packed/routines.h"

#include <array>
#include <cassert>

#include "ds/simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "ds/packed/routines.cpp"
#include <hwy/foreach_target.h>

#include "ds/simd/vector_kernels-inl.h"

// Only these functions are compiled for the wider instruction set. Flattening inlines the templates
// and their kernels into them, so the linker cannot pick a copy of a shared function that uses the
// wider instructions.
HWY_BEFORE_NAMESPACE();
namespace sufx::HWY_NAMESPACE {

[[gnu::flatten]] PackedPolp::Insertion insert(PackedPolp& list, const PackedPolp::NewEntry& entry,
                                              const Hint* hint) {
  return Routines::insert_with<VectorKernels>(list, entry, hint);
}

[[gnu::flatten]] void predict(LookAhead& look_ahead, const PackedPolp& list, Rank rank, Rank base,
                              std::span<const Symbol> symbols) {
  Routines::scout_with<VectorKernels>(look_ahead, list, rank, base, symbols);
}

[[gnu::flatten]] void grow(Chain& chain, std::span<const Symbol> symbols,
                           const LookAhead* look_ahead, Chain::Added* added) {
  Routines::grow_with<VectorKernels>(chain, symbols, look_ahead, added);
}

[[maybe_unused]] constexpr Routines kRoutines = {&insert, &predict, &grow};

}  // namespace sufx::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sufx {

const Routines& Routines::of(Isa isa) {
  static constexpr Routines kPortable = {&insert_with<ScalarKernels>, &scout_with<ScalarKernels>,
                                         &grow_with<ScalarKernels>};
  static constexpr std::array<const Routines*, 5> kAll = SUFX_PER_ISA(kPortable, kRoutines);
  const Routines* const routines = kAll.at(static_cast<std::size_t>(isa));
  assert(routines != nullptr);
  return *routines;
}

void LookAhead::predict(const PackedPolp& list, Rank rank, Rank base,
                        std::span<const Symbol> symbols) {
  list.routines_->predict(*this, list, rank, base, symbols);
}

void Chain::grow(std::span<const Symbol> symbols, LookAhead* look_ahead, std::span<Added> added) {
  assert(added.size() >= symbols.size());
  if (look_ahead != nullptr) look_ahead->predict(list_, next_.rank, base_, symbols);
  list_.routines_->grow(*this, symbols, look_ahead, added.data());
}

}  // namespace sufx
#endif
