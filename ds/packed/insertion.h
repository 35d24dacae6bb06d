// The inner loops of insertion into the packed POLP, as templates over a set of kernels.
#pragma once

#include <cassert>

#include "ds/packed/polp.h"

namespace sufx {

// Calls `visit(branch, child, Count{})` on each level and returns the index in the chunk.
template <class Visit>
unsigned PackedPolp::descend(const auto& simd, Rank entry, Path& path, Visit visit,
                             std::optional<Hint> hint) const {
  assert(entry < size_);
  const auto enter = [&]<class Count>(Branch& branch, unsigned level, Count count) {
    const Count* const sizes = branch.sizes<Count>();
    // A branch on the hint lets the processor go on down without waiting for this level.
    unsigned child = hint ? hint->child(level) : 0;
    if (!hint || entry - sizes[child] >= static_cast<Rank>(sizes[child + 1] - sizes[child]))
        [[unlikely]] {
      child = simd.find(sizes, entry);
    }
    entry -= sizes[child];
    path.steps[level] = {&branch, child};
    visit(branch, child, count);
    return child;
  };
  path.height = height_;
  Branch* branch = root_;
  for (unsigned level = height_; level > 1; --level) {
    branch = &branch->branch(enter(*branch, level, Branch::Wide{}));
  }
  enter(*branch, 1, Branch::Narrow{});
  return entry;
}

void PackedPolp::count_member(const auto& simd, Symbol symbol) {
  simd.bump(totals_->groups.data(), symbol / kRowSize);
  simd.bump(totals_->within[symbol / kRowSize].data(), symbol % kRowSize);
}

// The new entry goes into the chunk of its left neighbour. Both of its depths then lie in that
// chunk, and the smaller is the one that was there before, so no branch's least depth changes.
PackedPolp::Insertion PackedPolp::insert(const auto& simd, const NewEntry& entry) {
  const Rank rank = entry.rank;
  const Link link{entry.link.depth, entry.link.side};
  const std::optional<Symbol>& symbol = entry.symbol;
  assert(rank >= 1 && size_ < kMaxSize);
  Insertion result;
  Path path;
  Rank members_before = 0;
  const auto count = [&]<class Count>(Branch& branch, unsigned child, Count) {
    simd.bump(branch.sizes<Count>(), child);
    if (!symbol) return;
    auto* const row = branch.writable_row<Count>(*symbol, *arena_);
    members_before += row[child];
    simd.bump(row, child);
  };
  const unsigned index = descend(simd, rank - 1, path, count, entry.hint) + 1;
  Chunk& chunk = path.chunk();
  if (symbol) members_before += chunk.count_through(simd, index - 1, *symbol);
  const Depth before = chunk.depth(simd, index - 1);
  assert(link.depth >= before);
  result.depth_is_new = link.depth > before && depth_is_new(simd, path, index, link);
  const bool same = symbol && (link.side == Side::kLeft || index < chunk.size()) &&
                    chunk.symbol(link.side == Side::kLeft ? index - 1 : index) == symbol;
  chunk.insert(simd, index, link, symbol, *arena_);
  if (entry.sample) chunk.add_sample(index, *entry.sample, *arena_);
  ++size_;
  if (symbol) {
    count_member(simd, *symbol);
    // In real text the linked neighbour is most often a member too, and then none is closer.
    result.membership = {members_before, same ? link : closest_member(simd, path, index, *symbol)};
  }
  if (chunk.size() == options_.chunk_capacity) [[unlikely]] {
    split(path);
  }
  return result;
}

// For an entry about to go in at `index`, whose link is deeper than what its neighbours share.
bool PackedPolp::depth_is_new(const auto& simd, const Path& path, unsigned index, Link link) const {
  const Chunk& chunk = path.chunk();
  const unsigned from = link.side == Side::kLeft ? index - 1 : index;
  if (const auto found = chunk.find_depth(simd, from, link.side, link.depth)) {
    return chunk.depth(simd, *found) < link.depth;
  }
  return !has_depth_beyond(path, link);
}

// A side without a member in the chunk shares no more than the least depth up to the chunk's edge.
// If the other side does as well as that, the search never leaves the chunk.
std::optional<Link> PackedPolp::closest_member(const auto& simd, const Path& path, unsigned index,
                                               Symbol symbol) const {
  const Chunk& chunk = path.chunk();
  const Bits members = chunk.members(simd, symbol);
  const std::optional<unsigned> predecessor = members.last_below(index);
  const std::optional<unsigned> successor = members.first_in(index + 1, chunk.size());
  std::optional<Depth> left = chunk.least_depth(simd, predecessor.value_or(0), index);
  std::optional<Depth> right = chunk.least_depth(simd, index, successor.value_or(chunk.size()));
  if (!predecessor) {
    left = depth_to_member(path, Side::kLeft, symbol, *left, successor ? *right + 1 : 0);
  }
  if (!successor) right = depth_to_member(path, Side::kRight, symbol, *right, left ? *left + 1 : 0);
  if (!left && !right) return std::nullopt;
  return left >= right ? Link{*left, Side::kLeft} : Link{*right, Side::kRight};
}

}  // namespace sufx
