// The inner loops of the packed POLP, compiled once for each instruction set.
#pragma once

#include "ds/packed/insertion.h"
#include "ds/packed/look_ahead.h"

namespace sufx {

struct Routines {
  /// `isa` is one of `supported_isas()`.
  [[nodiscard]] static const Routines& of(Isa isa);

  PackedPolp::Insertion (*insert)(PackedPolp&, const PackedPolp::NewEntry&);
  void (*scout)(LookAhead&, const PackedPolp&, Rank, Rank, std::span<const Symbol>);

  template <class Simd>
  static PackedPolp::Insertion insert_with(PackedPolp& list, const PackedPolp::NewEntry& entry) {
    return list.insert(Simd(), entry);
  }

  template <class Simd>
  static void scout_with(LookAhead& look_ahead, const PackedPolp& list, Rank rank, Rank base,
                         std::span<const Symbol> symbols) {
    look_ahead.scout(Simd(), list, rank, base, symbols);
  }
};

}  // namespace sufx
