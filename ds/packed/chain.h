// A chain of insertions into the packed POLP, each determined by the one before. This is how the
// suffix tree grows (Kopelowitz, section 2). After an entry joins subset S(c), three steps follow:
// 1. Place. The LF mapping gives the next entry's rank, from the members of S(c) before this one.
// 2. LCP. The next entry's LCPs with its neighbours are one more than this entry's LCPs with its
//    predecessor and successor in S(c). The smaller of the two is already in the LCP array.
// 3. Insert. The next entry is inserted, and joins its own subset, in one descent.
#pragma once

#include <bit>
#include <cassert>
#include <span>

#include "ds/packed/insertion.h"
#include "ds/packed/look_ahead.h"

namespace sufx {

/// Any other change to the list invalidates the chain.
class Chain {
 public:
  /// An entry that is about to be inserted.
  struct Pending {
    Rank rank;
    Link link;
    Position position;
  };

  /// The LCP of an entry's link, and `Insertion::lcp_is_new`.
  struct Added {
    Lcp lcp;
    bool is_new;
  };

  /// Starts the chain by giving the terminator `start` the BWT symbol `symbol`. All the chain's
  /// entries have ranks of at least `base`. Their positions count up from that of `start`, and are
  /// sampled at multiples of `sample_rate`, which is a power of two.
  Chain(PackedPolp& list, Rank base, Position sample_rate, Sample start, Symbol symbol)
      : list_(list),
        base_(base),
        sample_mask_(sample_rate - 1),
        next_(follow(start.position, symbol, list.join(start.rank, symbol))) {
    assert(std::has_single_bit(sample_rate));
  }

  [[nodiscard]] const Pending& next() const { return next_; }

  /// Inserts an entry for each of `symbols`, one at a time, and describes each in `added`. With a
  /// `look_ahead`, these are the insertions of its trail from `first_step` on.
  void grow(std::span<const Symbol> symbols, const LookAhead* look_ahead, std::size_t first_step,
            std::span<Added> added);

 private:
  friend struct Routines;

  // Steps 1 and 2: computes the next entry's rank and LCP.
  [[nodiscard]] Pending follow(Position position, Symbol symbol, const Membership& member) const {
    return {base_ + list_.members_below(symbol) + member.rank, member.extended, position + 1};
  }

  void grow(const auto& simd, std::span<const Symbol> symbols, const LookAhead* look_ahead,
            std::size_t first_step, Added* added) {
    Pending entry = next_;
    for (std::size_t step = 0; step < symbols.size(); ++step) {
      const Hint* hint = nullptr;
      if (look_ahead != nullptr) {
        const bool sample_is_near = ((entry.position + LookAhead::kNear) & sample_mask_) == 0;
        hint = look_ahead->prepare(first_step + step,
                                   sample_is_near || entry.link.lcp >= Chunk::kLong);
      }
      const bool is_sampled = (entry.position & sample_mask_) == 0;
      const auto sample = is_sampled ? std::optional(entry.position) : std::nullopt;
      const Symbol symbol = symbols[step];
      const auto done = list_.insert(simd, {entry.rank, entry.link, symbol, sample}, hint);
      added[step] = {entry.link.lcp, done.lcp_is_new};
      entry = follow(entry.position, symbol, done.membership);
    }
    next_ = entry;
  }

  PackedPolp& list_;
  Rank base_;
  Position sample_mask_;
  Pending next_;
};

}  // namespace sufx
