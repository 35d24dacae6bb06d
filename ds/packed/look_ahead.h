// Prefetching for a chain of insertions in which each one's rank depends on the one before.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "ds/packed/polp.h"

namespace sufx {

/// In such a chain an entry that joins `symbol` as its `i`th member is followed by an entry at
/// `base + members_below(symbol) + i`. Followed one at a time, that is one cache miss after
/// another. But the rank depends mostly on the last few symbols, so read-only lanes can start
/// anywhere a little before their share of the text and converge on the true chain. The lanes run
/// in step, which lets their misses overlap, and leave a trail of the nodes that they passed.
///
/// An insertion prefetches from the trail, and checks its path instead of searching for one. The
/// trail is only a hint: whatever it says, the insertions give the same list.
class LookAhead {
 public:
  static constexpr std::size_t kLanes = 24;
  static constexpr std::size_t kShare = 96;  // Symbols per lane.
  static constexpr std::size_t kBlock = kLanes * kShare;

  /// Whether scouting `symbols` symbols in `list` is likely to repay its cost.
  [[nodiscard]] static bool pays(const PackedPolp& list, std::size_t symbols) {
    return symbols >= 4 * kShare && list.size() >= kCachedEntries;
  }

  /// Lays the trail for a chain that starts at `rank` and joins `symbols`, at most `kBlock`.
  void scout(const PackedPolp& list, Rank rank, Rank base, std::span<const Symbol> symbols);

  /// Call before insertion `step` of the chain, whose link has `depth`.
  void prefetch_for(std::size_t step, Depth depth) const {
    if (step + kFar >= length_) return;
    const Mark& far = trail_[step + kFar];
    prefetch(far.chunk, sizeof(Chunk));
    far.parent->prefetch_search<Branch::Narrow>(far.symbol);
    far.grandparent->prefetch_search<Branch::Wide>(far.symbol);
    const Mark& near = trail_[step + kNear];
    near.parent->prefetch_child<Branch::Narrow>(near.hint.child(1), near.symbol);
    near.grandparent->prefetch_child<Branch::Wide>(near.hint.child(2), near.symbol);
    if (depth + kNear >= Chunk::kLong) near.chunk->prefetch_long_depths();
  }

  [[nodiscard]] Hint hint_for(std::size_t step) const { return trail_[step].hint; }

  /// Call before insertion `step` if insertion `step + kNear` will bring a sample.
  void prefetch_sample(std::size_t step) const {
    if (step + kNear < length_) trail_[step + kNear].chunk->prefetch_samples();
  }

  /// Whether the trail has the right chunk for insertion `step`, which is about to go to `rank`.
  [[nodiscard]] bool foresaw(const PackedPolp& list, std::size_t step, Rank rank) const {
    Path path;
    list.find(rank - 1, path);
    return step < length_ && trail_[step].chunk == &path.chunk();
  }

  // How many insertions ahead a node is fetched, and then what it points to.
  static constexpr std::size_t kFar = 4;
  static constexpr std::size_t kNear = 2;

 private:
  friend struct Routines;

  static constexpr Rank kCachedEntries = 1U << 19;
  static constexpr std::size_t kWarmUp = 12;

  struct Mark {
    const Chunk* chunk;
    const Branch* parent;
    const Branch* grandparent;
    Hint hint;
    Symbol symbol;
  };

  struct Lane : Mark {
    Rank rank;          // In the list, then in each node on the way down.
    Rank next;          // The next rank, as far as it is summed.
    const Rank* above;  // What the grandparent adds to that.
  };

  void scout(const auto& simd, const PackedPolp& list, Rank rank, Rank base,
             std::span<const Symbol> symbols);
  static void step(const auto& simd, const PackedPolp& list, Rank base, std::span<Lane> lanes);

  std::array<Mark, kBlock> trail_{};
  std::size_t length_ = 0;
};

void LookAhead::scout(const auto& simd, const PackedPolp& list, Rank rank, Rank base,
                      std::span<const Symbol> symbols) {
  assert(symbols.size() <= kBlock);
  std::array<Lane, kLanes> all{};
  const std::span lanes = std::span(all).first(list.height() < 2 ? 0 : symbols.size() / kShare);
  length_ = lanes.size() * kShare;
  if (lanes.empty()) return;
  for (Lane& lane : lanes) lane.rank = rank;
  for (std::size_t early = kWarmUp; early > 0; --early) {  // The first lane knows its start.
    for (std::size_t lane = 1; lane < lanes.size(); ++lane) {
      lanes[lane].symbol = symbols[lane * kShare - early];
    }
    step(simd, list, base, lanes.subspan(1));
  }
  for (std::size_t offset = 0; offset < kShare; ++offset) {
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
      lanes[lane].symbol = symbols[lane * kShare + offset];
    }
    step(simd, list, base, lanes);
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
      trail_[lane * kShare + offset] = lanes[lane];
    }
  }
}

// Each pass over the lanes ends by prefetching what the next one reads.
void LookAhead::step(const auto& simd, const PackedPolp& list, Rank base, std::span<Lane> lanes) {
  using Narrow = Branch::Narrow;
  using Wide = Branch::Wide;
  const auto search = [&simd]<class Count>(Lane& lane, const Branch& branch, Count) {
    const auto* const sizes = branch.sizes<Count>();
    const unsigned child = simd.find(sizes, lane.rank);
    lane.rank -= sizes[child];
    lane.hint.add(child);
    return child;
  };
  for (Lane& lane : lanes) {  // The top levels are in the cache.
    lane.rank = std::clamp<Rank>(lane.rank, 1, list.size()) - 1;  // The left neighbour.
    lane.next = base + list.members_below(lane.symbol);
    const Branch* branch = list.root_;
    for (unsigned level = list.height(); level > 2; --level) {
      const unsigned child = search(lane, *branch, Wide{});
      lane.next += branch->row<Wide>(lane.symbol)[child];
      branch = &branch->branch(child);
    }
    lane.grandparent = branch;
    branch->prefetch_search<Wide>(lane.symbol);
  }
  for (Lane& lane : lanes) {
    const unsigned child = search(lane, *lane.grandparent, Wide{});
    lane.parent = &lane.grandparent->branch(child);
    prefetch(lane.above = lane.grandparent->row<Wide>(lane.symbol) + child);
    lane.parent->prefetch_search<Narrow>(lane.symbol);
  }
  for (Lane& lane : lanes) {
    lane.parent->prefetch_child<Narrow>(search(lane, *lane.parent, Narrow{}), lane.symbol);
  }
  for (Lane& lane : lanes) {
    lane.chunk = &lane.parent->chunk(lane.hint.child(1));
    prefetch(lane.chunk->half_with(lane.rank), Chunk::kHalf);
  }
  for (Lane& lane : lanes) {  // Counting from the chunk's nearer end takes half the cache lines.
    const unsigned child = lane.hint.child(1);
    const Narrow* const sizes = lane.parent->sizes<Narrow>() + child;
    const bool is_upper = lane.rank >= Chunk::kHalf;
    const Rank passed = lane.rank % Chunk::kHalf + 1;
    const Rank count =
        simd.count_in_half(lane.chunk->half_with(lane.rank), is_upper ? passed : 0,
                           is_upper ? sizes[1] - sizes[0] - 1U - lane.rank : passed, lane.symbol);
    lane.rank = lane.next + *lane.above +
                lane.parent->row<Narrow>(lane.symbol)[child + (is_upper ? 1 : 0)] +
                (is_upper ? -count : count);
  }
}

}  // namespace sufx
