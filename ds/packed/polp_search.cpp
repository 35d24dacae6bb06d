// Searching the packed POLP, by subset and by LCP.
#include <algorithm>
#include <cassert>
#include <vector>

#include "ds/packed/insertion.h"
#include "ds/packed/polp.h"

namespace sufx {

unsigned PackedPolp::find(Rank entry, Path& path) const {
  return descend(*kernels_, entry, path, [](const auto&, unsigned) {});
}

Rank PackedPolp::members(Symbol symbol) const { return root_->members(symbol).total(); }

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
  const auto count = [&](const auto& step, unsigned /*level*/) {
    before += step.inner->members(symbol).before(*kernels_, step.child);
  };
  const unsigned last = descend(*kernels_, end - 1, path, count);
  return before + path.chunk().members(*kernels_, symbol).count_below(last + 1);
}

std::optional<Rank> PackedPolp::select(Rank index, Symbol symbol) const {
  if (index >= members(symbol)) return std::nullopt;
  Rank start = 0;
  const auto enter = [&](const auto& inner) {
    const unsigned child = inner.members(symbol).find(*kernels_, index);
    index -= inner.members(symbol).before(*kernels_, child);
    start += inner.sizes().before(child);
    return child;
  };
  const UpperNode* upper = root_;
  for (unsigned level = height_; level > 2; --level)
    upper = &upper->child<UpperNode>(enter(*upper));
  const BottomNode& bottom = upper->child<BottomNode>(enter(*upper));
  const Chunk& chunk = bottom.child<Chunk>(enter(bottom));
  return start + chunk.members(*kernels_, symbol).select(index);
}

std::optional<Rank> PackedPolp::predecessor(Rank entry, Symbol symbol) const {
  const Rank before = rank(entry, symbol);
  return before == 0 ? std::nullopt : select(before - 1, symbol);
}

std::optional<Rank> PackedPolp::successor(Rank entry, Symbol symbol) const {
  return select(rank(entry + 1, symbol), symbol);
}

Lcp PackedPolp::lcp_between(Rank first, Rank last) const {
  assert(first < last && last < size_);
  Path path;
  const unsigned index = find(first, path);
  const unsigned here = std::min(last - first, path.chunk().size() - index);
  Lcp least = path.chunk().min_lcp(*kernels_, index, index + here);
  Rank remaining = last - first - here;
  const auto holds_the_end = [&](const auto& inner, unsigned child) {
    const Rank size = inner.sizes().in(child);
    if (size > remaining) return true;
    remaining -= size;
    least = std::min(least, inner.min_lcp(child));
    return false;
  };
  if (remaining > 0 && path.advance(Side::kRight, holds_the_end)) {
    least = std::min(least, path.chunk().min_lcp(*kernels_, 0, remaining));
  }
  return least;
}

Rank PackedPolp::reach(Rank entry, Side side, Lcp lcp) const {
  const Rank list_end = side == Side::kLeft ? 0 : size_ - 1;
  if (lcp == 0) return list_end;
  Path path;
  const unsigned index = find(entry, path);
  unsigned gap = path.chunk().find_lcp(*kernels_, index, side, lcp - 1);
  if (gap == Chunk::kNowhere) gap = find_lcp_beyond(path, side, lcp - 1);
  if (gap == Chunk::kNowhere) return list_end;
  return path.start() + gap + (side == Side::kLeft ? 1 : 0);
}

// Moves `path` to the nearest other chunk with an LCP of at most `limit`; returns that LCP's index.
unsigned PackedPolp::find_lcp_beyond(Path& path, Side side, Lcp limit) const {
  const auto low = [limit](const auto& inner, unsigned child) {
    return inner.min_lcp(child) <= limit;
  };
  if (!path.advance(side, low)) return Chunk::kNowhere;
  const Chunk& chunk = path.chunk();
  return chunk.find_lcp(*kernels_, side == Side::kLeft ? chunk.size() : 0, side, limit);
}

// Whether, searching outwards from the chunk of `from`, the link's LCP occurs before a smaller one.
bool PackedPolp::has_lcp_beyond(const Path& from, Link link) const {
  Path path = from;
  const unsigned gap = find_lcp_beyond(path, link.side, link.lcp);
  return gap != Chunk::kNowhere && path.chunk().lcp(*kernels_, gap) == link.lcp;
}

Link PackedPolp::closest_beyond(const Path& path, Symbol symbol, SideLcp left,
                                SideLcp right) const {
  std::optional<Lcp> earlier = left.lcp;
  std::optional<Lcp> later = right.lcp;
  if (!left.is_member) {
    earlier =
        lcp_to_member(path, Side::kLeft, symbol, left.lcp, right.is_member ? right.lcp + 1 : 0);
  }
  if (!right.is_member) {
    later = lcp_to_member(path, Side::kRight, symbol, right.lcp, earlier ? *earlier + 1 : 0);
  }
  if (!earlier && !later) return {};
  return earlier >= later ? Link{*earlier + 1, Side::kLeft} : Link{*later + 1, Side::kRight};
}

// Returns the LCP with the nearest member beyond the chunk of `from`, given the minimum LCP `bound`
// up to the chunk's edge. Returns nothing if there is no such member or the LCP is below `floor`.
std::optional<Lcp> PackedPolp::lcp_to_member(const Path& from, Side side, Symbol symbol, Lcp bound,
                                             Lcp floor) const {
  if (bound < floor) return std::nullopt;
  Path path = from;
  const auto has_member = [&](const auto& inner, unsigned child) {
    if (inner.members(symbol).in(child) > 0) return true;
    bound = std::min(bound, inner.min_lcp(child));
    return false;
  };
  if (!path.advance(side, has_member) || bound < floor) return std::nullopt;
  // The minimum stored in the parent often decides the result, and saves a cache miss on the chunk.
  if (path.bottom.inner->min_lcp(path.bottom.child) >= bound) return bound;
  const Chunk& chunk = path.chunk();
  prefetch(&chunk, sizeof chunk);
  const Bits members = chunk.members(*kernels_, symbol);
  bound = side == Side::kLeft ? chunk.min_lcp(*kernels_, members.last(), chunk.size(), bound)
                              : chunk.min_lcp(*kernels_, 0, members.first(), bound);
  return bound < floor ? std::nullopt : std::optional(bound);
}

Slice PackedPolp::read(Rank begin, Rank end) const {
  assert(begin < end && end <= size_);
  Slice slice;
  slice.bwt.reserve(end - begin);
  Path path;
  unsigned index = find(begin, path);
  const auto any = [](const auto&, unsigned) { return true; };
  do {
    const auto [bottom, child] = path.bottom;
    if (child + 8 < bottom->children()) prefetch(&bottom->child<Chunk>(child + 8), 3 * kCacheLine);
    if (child + 4 < bottom->children()) bottom->child<Chunk>(child + 4).prefetch_side_list();
    const unsigned taken = std::min(end - begin, path.chunk().size() - index);
    path.chunk().read(index, index + taken, slice);
    begin += taken;
    index = 0;
  } while (begin < end && path.advance(Side::kRight, any));
  return slice;
}

}  // namespace sufx
