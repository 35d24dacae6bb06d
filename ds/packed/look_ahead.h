// Prefetching for a `Chain`, in which each insertion's rank depends on the one before.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "ds/packed/polp.h"

namespace sufx {

/// Run serially, a chain is one cache miss after another. But a rank depends mostly on the last few
/// symbols, so read-only lanes can each take a share of the text, start at any rank, and converge
/// on the true ranks. A lane that finishes its share continues into the next share and corrects its
/// beginning. The lanes run in lockstep, so their misses overlap, and they record the nodes that
/// they visit in a *trail*.
///
/// An insertion prefetches from the trail, and verifies the predicted path instead of searching.
/// The trail is only a hint: it never affects the result of the insertions.
class LookAhead {
 public:
  static constexpr std::size_t kLanes = 48;
  static constexpr std::size_t kBlock = kLanes * 67;
  // Prefetch distances, in insertions: first into the outer cache, and then into the inner cache.
  static constexpr std::size_t kFar = 6;
  static constexpr std::size_t kNear = 2;

  /// Whether looking ahead over `symbols` symbols in `list` is likely to save time.
  [[nodiscard]] static bool is_worthwhile(const PackedPolp& list, std::size_t symbols) {
    return symbols >= 3 * kLeastShare && list.size() >= kCachedEntries;
  }

  /// An insertion whose rank does not depend on the one before, as at the start of a document.
  struct Known {
    std::size_t step;
    Rank rank;
  };

  /// Computes the trail for the insertions of 1 to `kBlock` `symbols`, and of one entry after them.
  /// `known` begins with step 0. Its ranks are those in `list` as it is now.
  void predict(const PackedPolp& list, Rank base, std::span<const Symbol> symbols,
               std::span<const Known> known);

  /// Prefetches for later insertions, and returns the hint for insertion `step`, which comes next.
  [[nodiscard]] const Hint* prepare(std::size_t step, bool side_list_is_near) const {
    const Mark& far = trail_[step + kFar];
    prefetch<Cache::kOuter>(far.chunk, sizeof(Chunk));
    prefetch<Cache::kOuter>(far.bottom);
    prefetch<Cache::kOuter>(far.byte_counts);
    const Mark& near = trail_[step + kNear];
    prefetch(near.chunk, sizeof(Chunk));
    prefetch(near.byte_counts);
    for (const Counts* const counts : near.counts) prefetch(counts);
    near.bottom->prefetch_search<Cache::kInner>(near.symbol);
    near.bottom->prefetch_child<Cache::kInner>(near.hint.child(1));
    near.upper->prefetch_search<Cache::kInner>(near.symbol);
    near.upper->prefetch_child<Cache::kInner>(near.hint.child(2));
    near.bottom->prefetch_min_lcp(near.hint.child(1));
    if (side_list_is_near) near.chunk->prefetch_side_list();
    if (has_many_terminators_) near.chunk->prefetch_terminators();
    return &trail_[step].hint;
  }

  /// Whether the trail predicted the chunk for insertion `step`, which is about to go to `rank`.
  [[nodiscard]] bool predicted(const PackedPolp& list, std::size_t step, Rank rank) const {
    Path path;
    list.find(rank - 1, path);
    return trail_[step].chunk == &path.chunk();
  }

 private:
  friend struct Routines;
  using Counts = RunningCounts<WideRow>;

  static constexpr Rank kCachedEntries = 1U << 14;
  static constexpr std::size_t kLeastShare = 21;
  /// A lane stops correcting the next share within this distance of the recorded rank, or after
  /// this many steps.
  static constexpr Rank kCloseEnough = 2;
  static constexpr std::size_t kLongestCorrection = 32;

  struct Mark {
    const Chunk* chunk;
    const BottomNode* bottom;
    const UpperNode* upper;  // The bottom node's parent.
    // The rows of `symbol` on levels 1, 2 and 3.
    const ByteCounts* byte_counts;
    std::array<const Counts*, 2> counts;
    Hint hint;
    Rank rank;
    Symbol symbol;
    bool is_known;
  };

  struct Lane : Mark {
    Mark* mark;   // The next trail element to write.
    Rank within;  // The left neighbour's rank within the current node of the descent.
    Rank next;    // The partial sum of the next rank.
  };

  void predict(const auto& simd, const PackedPolp& list, Rank base);
  static void step(const auto& simd, const PackedPolp& list, Rank base, std::span<Lane> lanes);

  alignas(kCacheLine) std::array<Mark, kBlock + 1 + kFar> trail_{};
  std::size_t steps_ = 0;
  bool has_many_terminators_ = false;
};

// Each mark has its symbol, and its rank if that is known.
void LookAhead::predict(const auto& simd, const PackedPolp& list, Rank base) {
  Mark* const end = &trail_[steps_];
  // The share is odd, so that the lanes' marks do not compete for one cache set.
  const std::size_t share = std::max(kLeastShare, (steps_ + kLanes - 1) / kLanes | 1U);
  std::array<Lane, kLanes> all;
  std::span<Lane> lanes = std::span(all).first((steps_ + share - 1) / share);
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    Mark& first = trail_[lane * share];
    lanes[lane] = {{.rank = first.is_known ? first.rank : trail_[0].rank}, &first};
  }
  for (std::size_t offset = 0; offset < share && !lanes.empty(); ++offset) {
    step(simd, list, base, lanes);
    if (lanes.back().mark == end) lanes = lanes.first(lanes.size() - 1);
  }
  for (std::size_t offset = 0; offset < kLongestCorrection && !lanes.empty(); ++offset) {
    const auto done = std::remove_if(lanes.begin(), lanes.end(), [end](const Lane& lane) {
      return lane.mark == end || lane.rank - lane.mark->rank + kCloseEnough <= 2 * kCloseEnough;
    });
    lanes = {lanes.begin(), done};
    step(simd, list, base, lanes);
  }
  std::fill_n(end, 1 + kFar, end[-1]);
}

// Each pass over the lanes ends by prefetching what the next pass reads.
void LookAhead::step(const auto& simd, const PackedPolp& list, Rank base, std::span<Lane> lanes) {
  const auto search = [&simd](const auto& inner, Lane& lane) {
    const unsigned child = inner.sizes().find(simd, lane.within);
    lane.within -= inner.sizes().before(child);
    lane.hint.add(child);
    return child;
  };
  // A row is summed one pass after it is prefetched, by which time it is in the cache.
  const auto pass_upper = [&](Lane& lane) {
    lane.next += lane.counts[0]->before(lane.hint.child(1));
    lane.counts = {&lane.upper->members(lane.symbol), lane.counts[0]};
    prefetch<Cache::kOuter>(lane.counts[0]);
    return search(*lane.upper, lane);
  };
  for (Lane& lane : lanes) {
    static constexpr Counts kNone;
    lane.symbol = lane.mark->symbol;
    lane.is_known = lane.mark->is_known;
    lane.hint = {};
    lane.upper = list.root_;
    lane.counts[0] = &kNone;
    lane.within = std::min(lane.rank - 1, list.size() - 1);
    lane.next = base + list.members_below(lane.symbol);
  }
  for (unsigned level = list.height(); level > 2; --level) {
    for (Lane& lane : lanes) {
      const unsigned child = pass_upper(lane);
      lane.upper = &lane.upper->child<UpperNode>(child);
      lane.upper->prefetch_search<Cache::kOuter>(lane.symbol);
    }
  }
  for (Lane& lane : lanes) {
    lane.bottom = &lane.upper->child<BottomNode>(pass_upper(lane));
    lane.bottom->prefetch_search<Cache::kOuter>(lane.symbol);
  }
  for (Lane& lane : lanes) {
    lane.bottom->prefetch_child<Cache::kOuter>(search(*lane.bottom, lane));
    lane.byte_counts = &lane.bottom->members(lane.symbol);
    prefetch<Cache::kOuter>(lane.byte_counts);
  }
  for (Lane& lane : lanes) {
    lane.chunk = &lane.bottom->child<Chunk>(lane.hint.child(1));
    prefetch<Cache::kOuter>(lane.chunk->line_with(lane.within));
  }
  for (Lane& lane : lanes) {
    const unsigned child = lane.hint.child(1);
    *lane.mark++ = lane;
    lane.rank =
        lane.next + lane.counts[0]->before(lane.hint.child(2)) +
        lane.byte_counts->before(simd, child) +
        lane.chunk->estimate_members(simd, lane.within, lane.symbol, lane.bottom->sizes().in(child),
                                     lane.byte_counts->in(child));
    if (lane.mark->is_known) lane.rank = lane.mark->rank;
  }
}

}  // namespace sufx
