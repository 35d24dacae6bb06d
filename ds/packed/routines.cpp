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

[[gnu::flatten]] void predict(LookAhead& look_ahead, const PackedPolp& list, Rank base) {
  Routines::scout_with<VectorKernels>(look_ahead, list, base);
}

[[gnu::flatten]] void grow(Chain& chain, std::span<const Symbol> symbols,
                           const LookAhead* look_ahead, std::size_t first_step,
                           Chain::Added* added) {
  Routines::grow_with<VectorKernels>(chain, symbols, look_ahead, first_step, added);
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

void LookAhead::predict(const PackedPolp& list, Rank base, std::span<const Symbol> symbols,
                        std::span<const Known> known) {
  assert(!symbols.empty() && symbols.size() <= kBlock && !known.empty() && known[0].step == 0);
  steps_ = symbols.size();
  has_many_terminators_ = base > list.size() / (32 * Chunk::kCapacity);
  for (std::size_t step = 0; step < steps_; ++step) {
    trail_[step].symbol = symbols[step];
    trail_[step].is_known = false;
  }
  for (const auto [step, rank] : known) {
    trail_[step].rank = rank;
    trail_[step].is_known = true;
  }
  list.routines_->predict(*this, list, base);
}

void Chain::grow(std::span<const Symbol> symbols, const LookAhead* look_ahead,
                 std::size_t first_step, std::span<Added> added) {
  assert(added.size() >= symbols.size());
  list_.routines_->grow(*this, symbols, look_ahead, first_step, added.data());
}

}  // namespace sufx
#endif
