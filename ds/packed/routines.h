// The inner loops of the packed POLP, compiled once for each instruction set.
#pragma once

#include "ds/packed/chain.h"
#include "ds/packed/insertion.h"

namespace sufx {

struct Routines {
  /// `isa` is one of `supported_isas()`.
  [[nodiscard]] static const Routines& of(Isa isa);

  PackedPolp::Insertion (*insert)(PackedPolp&, const PackedPolp::NewEntry&, const Hint*);
  void (*predict)(LookAhead&, const PackedPolp&, Rank);
  void (*grow)(Chain&, std::span<const Symbol>, const LookAhead*, std::size_t, Chain::Added*);

  template <class Simd>
  static PackedPolp::Insertion insert_with(PackedPolp& list, const PackedPolp::NewEntry& entry,
                                           const Hint* hint) {
    return list.insert(Simd(), entry, hint);
  }

  template <class Simd>
  static void scout_with(LookAhead& look_ahead, const PackedPolp& list, Rank base) {
    look_ahead.predict(Simd(), list, base);
  }

  template <class Simd>
  static void grow_with(Chain& chain, std::span<const Symbol> symbols, const LookAhead* look_ahead,
                        std::size_t first_step, Chain::Added* added) {
    chain.grow(Simd(), symbols, look_ahead, first_step, added);
  }
};

}  // namespace sufx
