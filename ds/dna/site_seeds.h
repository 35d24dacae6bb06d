// Chooses short words of bases, one of which every site of a pattern has.
//
// If a pattern is cut into ⌊k / (e + 1)⌋ + 1 parts, a site with k errors has at most e in some
// part. A *seed* is a stretch of a part as the text may spell it: with each base that its codes
// allow, and with up to e mismatches. Under insertions and deletions, e is 0.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ds/dna/bases.h"
#include "sufx/edits.h"

namespace sufx {

struct SiteSeeds {
  /// A bit for each word of this length still fits the processor's second cache.
  static constexpr unsigned kLongest = 11;

  struct Seed {
    /// Two bits for each base, the last one lowest.
    std::uint32_t word;
    /// Where the seed begins in the pattern.
    std::uint32_t offset;
  };

  /// Returns the seeds that make a scan of `text_size` bytes cheapest, or none if they would cost
  /// more than checking a share `most_checked` of all offsets.
  [[nodiscard]] static SiteSeeds of(std::span<const Bases> pattern, std::size_t most_edits,
                                    EditKinds kinds, std::uint64_t text_size, double most_checked);

  unsigned length = 0;
  std::vector<Seed> seeds;
};

}  // namespace sufx
