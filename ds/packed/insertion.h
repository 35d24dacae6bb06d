// The inner loops of insertion into the packed POLP, as templates over a set of kernels. Most
// of what depends on the text is computed rather than branched on, so that insertions overlap.
#pragma once

#include <cassert>

#include "ds/packed/polp.h"
#include "ds/simd/choose.h"

namespace sufx {

// Descends to `entry`, calling `visit(step, level)` on each level and filling `path`. Returns the
// entry's index in its chunk. `visit` may move the inner node.
template <class Visit>
unsigned PackedPolp::descend(const auto& simd, Rank entry, Path& path, Visit visit,
                             const Hint* hint) const {
  assert(entry < size_);
  const auto enter = [&]<class Node>(Node& inner, unsigned level, Path::Step<Node>& stored) {
    // Branching on the hint lets the processor descend speculatively, before this level is loaded.
    unsigned child = hint != nullptr ? hint->child(level) : 0;
    if (hint == nullptr || entry - inner.sizes().before(child) >= inner.sizes().in(child))
        [[unlikely]] {
      child = inner.sizes().find(simd, entry);
    }
    entry -= inner.sizes().before(child);
    Path::Step<Node> step{&inner, child};
    visit(step, level);
    return stored = step;
  };
  path.height = height_;
  UpperNode* upper = root_;
  for (unsigned level = height_; level > 2; --level) {
    upper = &enter(*upper, level, path.uppers[level]).template below<UpperNode>();
  }
  enter(enter(*upper, 2, path.uppers[2]).template below<BottomNode>(), 1, path.bottom);
  return entry;
}

// Counts one more `symbol` under the step's child, and returns its count under earlier children.
template <class Node>
Rank PackedPolp::add_member(const auto& simd, Path::Step<Node>& step, unsigned level,
                            const Path& path, Symbol symbol) {
  if (!step.inner->has_row(symbol)) [[unlikely]] {
    step.inner = step.inner->add_row(symbol, *arena_);
    relink(path, level, step.inner);
  }
  return step.inner->add_member(simd, step.child, symbol);
}

void PackedPolp::count_member(const auto& simd, Symbol symbol) {
  simd.bump(totals_->groups, symbol / kGroupSize);
  simd.bump(totals_->within[symbol / kGroupSize], symbol % kGroupSize);
}

// The new entry goes into the chunk of its left neighbour. Both of its LCPs then lie in that chunk,
// and the smaller one was there before, so no inner node's minimum LCP changes.
PackedPolp::Insertion PackedPolp::insert(const auto& simd, const NewEntry& entry,
                                         const Hint* hint) {
  const Link link = entry.link;
  assert(entry.rank >= 1 && size_ < kMaxSize);
  Insertion result;
  Path path;
  const auto count = [&](auto& step, unsigned level) {
    step.inner->add_entry(simd, step.child);
    if (entry.symbol) result.membership.rank += add_member(simd, step, level, path, *entry.symbol);
  };
  const unsigned index = descend(simd, entry.rank - 1, path, count, hint) + 1;
  Chunk& chunk = path.chunk();
  const Lcp before = chunk.lcp(simd, index - 1);
  assert(link.lcp >= before);
  result.lcp_is_new = lcp_is_new(simd, path, chunk, index, link, before);
  if (entry.symbol) {
    const Bits members = chunk.members(simd, *entry.symbol);
    result.membership.rank += members.count_below(index);
    // In real text the linked neighbour usually has the same symbol, so it is the closest member.
    if (members.test(index - (link.side == Side::kLeft ? 1 : 0))) {
      result.membership.extended = {link.lcp + 1, link.side};
    } else {
      const Lcp left = choose(link.side == Side::kLeft, link.lcp, before);
      const Lcp right = choose(link.side == Side::kLeft, before, link.lcp);
      result.membership.extended = closest_member(simd, path, chunk, *entry.symbol, members,
                                                  {index, index - 1, left, right});
    }
    count_member(simd, *entry.symbol);
  }
  chunk.insert(simd, index, link, entry.symbol, *arena_);
  if (entry.sample) chunk.add_sample(index, *entry.sample, *arena_);
  ++size_;
  if (chunk.size() == options_.chunk_capacity) [[unlikely]] {
    split(path);
  }
  return result;
}

// Computes `Insertion::lcp_is_new` for an entry to be inserted at `index`, between neighbours whose
// LCP is `before`.
bool PackedPolp::lcp_is_new(const auto& simd, const Path& path, const Chunk& chunk, unsigned index,
                            Link link, Lcp before) const {
  const unsigned from = index - (link.side == Side::kLeft ? 1 : 0);
  const unsigned found = chunk.find_lcp(simd, from, link.side, link.lcp);
  const unsigned gap = choose(link.lcp == before, index - 1, found);
  if (gap == Chunk::kNowhere) [[unlikely]] {
    return !has_lcp_beyond(path, link);
  }
  return chunk.lcp(simd, gap) < link.lcp;
}

// On a side with no member in the chunk, the minimum LCP up to the chunk's edge is an upper bound.
// If a member on the other side reaches that bound, the search never leaves the chunk.
Link PackedPolp::closest_member(const auto& simd, const Path& path, const Chunk& chunk,
                                Symbol symbol, Bits members, SearchOrigin from) const {
  const Bits earlier = members & Bits::below(from.index);
  const Bits later = members & ~Bits::below(from.index);
  const unsigned successor = std::min(later.first(), chunk.size());
  const SideLcp left{chunk.min_lcp(simd, earlier.last(), from.left_end, from.left_cap),
                     earlier.any()};
  const SideLcp right{chunk.min_lcp(simd, from.index, successor, from.right_cap), later.any()};
  const auto merit = [](SideLcp reach, Side side) {
    return std::uint64_t{reach.lcp} << 2U | (reach.is_member ? 2U : 0U) |
           static_cast<unsigned>(side);
  };
  const std::uint64_t best = std::max(merit(left, Side::kLeft), merit(right, Side::kRight));
  if ((best & 2U) == 0) [[unlikely]] {
    return closest_beyond(path, symbol, left, right);
  }
  return {static_cast<Lcp>(best >> 2U) + 1, static_cast<Side>(best & 1U)};
}

}  // namespace sufx
