// Searching the packed POLP, by subset and by depth.
#include <algorithm>
#include <cassert>
#include <vector>

#include "ds/packed/insertion.h"
#include "ds/packed/polp.h"

namespace sufx {

unsigned PackedPolp::find(Rank entry, Path& path) const {
  return descend(*kernels_, entry, path, [](Branch&, unsigned, auto) {});
}

Rank PackedPolp::members(Symbol symbol) const {
  return root_->members_before(root_->children(), symbol);
}

std::optional<Symbol> PackedPolp::symbol(Rank entry) const {
  Path path;
  const unsigned index = find(entry, path);
  return path.chunk().symbol(index);
}

std::optional<Position> PackedPolp::sample(Rank entry) const {
  Path path;
  const unsigned index = find(entry, path);
  return path.chunk().sample(index);
}

Rank PackedPolp::rank(Rank end, Symbol symbol) const {
  if (end == 0) return 0;
  Path path;
  Rank before = 0;
  const auto count = [&]<class Count>(Branch& branch, unsigned child, Count) {
    before += branch.row<Count>(symbol)[child];
  };
  const unsigned last = descend(*kernels_, end - 1, path, count);
  return before + path.chunk().count_through(*kernels_, last, symbol);
}

std::optional<Rank> PackedPolp::select(Rank index, Symbol symbol) const {
  if (index >= members(symbol)) return std::nullopt;
  Rank start = 0;
  const auto enter = [&]<class Count>(const Branch& branch, Count) {
    const auto* const row = branch.row<Count>(symbol);
    const unsigned child = kernels_->find(row, index);
    index -= row[child];
    start += branch.entries_before(child);
    return child;
  };
  const Branch* branch = root_;
  while (branch->level() > 1) branch = &branch->branch(enter(*branch, Branch::Wide{}));
  const Chunk& chunk = branch->chunk(enter(*branch, Branch::Narrow{}));
  return start + chunk.members(*kernels_, symbol).select(index);
}

std::optional<Rank> PackedPolp::predecessor(Rank entry, Symbol symbol) const {
  const Rank before = rank(entry, symbol);
  return before == 0 ? std::nullopt : select(before - 1, symbol);
}

std::optional<Rank> PackedPolp::successor(Rank entry, Symbol symbol) const {
  return select(rank(entry + 1, symbol), symbol);
}

Depth PackedPolp::common_depth(Rank first, Rank last) const {
  assert(first < last && last < size_);
  Path path;
  const unsigned index = find(first, path);
  const unsigned here = std::min(last - first, path.chunk().size() - index);
  Depth least = path.chunk().least_depth(*kernels_, index, index + here);
  Rank remaining = last - first - here;
  const auto holds_the_end = [&](const Branch& branch, unsigned child) {
    const Rank size = branch.entries_before(child + 1) - branch.entries_before(child);
    if (size > remaining) return true;
    remaining -= size;
    least = std::min(least, branch.least_depth(child));
    return false;
  };
  if (remaining > 0 && path.advance(Side::kRight, holds_the_end)) {
    least = std::min(least, path.chunk().least_depth(*kernels_, 0, remaining));
  }
  return least;
}

Rank PackedPolp::reach(Rank entry, Side side, Depth depth) const {
  const Rank list_end = side == Side::kLeft ? 0 : size_ - 1;
  if (depth == 0) return list_end;
  Path path;
  const unsigned index = find(entry, path);
  auto gap = path.chunk().find_depth(*kernels_, index, side, depth - 1);
  if (!gap) gap = find_depth_beyond(path, side, depth - 1);
  if (!gap) return list_end;
  return path.start() + *gap + (side == Side::kLeft ? 1 : 0);
}

// Moves `path` to the nearest other chunk with a depth of at most `limit`, and returns its index.
std::optional<unsigned> PackedPolp::find_depth_beyond(Path& path, Side side, Depth limit) const {
  const auto low = [limit](const Branch& branch, unsigned child) {
    return branch.least_depth(child) <= limit;
  };
  if (!path.advance(side, low)) return std::nullopt;
  const Chunk& chunk = path.chunk();
  return chunk.find_depth(*kernels_, side == Side::kLeft ? chunk.size() : 0, side, limit);
}

// Whether, beyond the chunk of `from`, the link's depth comes before any smaller one.
bool PackedPolp::has_depth_beyond(const Path& from, Link link) const {
  Path path = from;
  const auto gap = find_depth_beyond(path, link.side, link.depth);
  return gap && path.chunk().depth(*kernels_, *gap) == link.depth;
}

// The depth shared with the nearest member beyond the chunk of `from`, given the least depth
// `bound` up to the chunk's edge. None if there is no such member or it shares less than `floor`.
std::optional<Depth> PackedPolp::depth_to_member(const Path& from, Side side, Symbol symbol,
                                                 Depth bound, Depth floor) const {
  if (bound < floor) return std::nullopt;
  Path path = from;
  const auto has_member = [&](const Branch& branch, unsigned child) {
    if (branch.members_before(child + 1, symbol) > branch.members_before(child, symbol))
      return true;
    bound = std::min(bound, branch.least_depth(child));
    return false;
  };
  if (!path.advance(side, has_member) || bound < floor) return std::nullopt;
  // The parent's record often settles it, and spares a cache miss on the chunk.
  if (path.steps[1].branch->least_depth(path.steps[1].child) >= bound) return bound;
  const Chunk& chunk = path.chunk();
  prefetch(&chunk, sizeof chunk);
  const Bits members = chunk.members(*kernels_, symbol);
  const unsigned size = chunk.size();
  const Depth rest = side == Side::kLeft
                         ? chunk.least_depth(*kernels_, members.last_below(size).value(), size)
                         : chunk.least_depth(*kernels_, 0, members.first_in(0, size).value());
  bound = std::min(bound, rest);
  return bound < floor ? std::nullopt : std::optional(bound);
}

Slice PackedPolp::read(Rank begin, Rank end) const {
  assert(begin < end && end <= size_);
  Slice slice;
  slice.symbols.reserve(end - begin);
  Path path;
  unsigned index = find(begin, path);
  const auto any = [](const Branch&, unsigned) { return true; };
  do {
    const auto [parent, child] = path.steps[1];
    if (child + 4 < parent->children()) prefetch(&parent->chunk(child + 4), 5 * kCacheLine);
    if (child + 2 < parent->children()) parent->chunk(child + 2).prefetch_samples();
    const unsigned taken = std::min(end - begin, path.chunk().size() - index);
    path.chunk().read(index, index + taken, slice);
    begin += taken;
    index = 0;
  } while (begin < end && path.advance(Side::kRight, any));
  return slice;
}

}  // namespace sufx
