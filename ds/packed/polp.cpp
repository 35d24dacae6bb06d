// Building and changing the packed POLP.
#include "ds/packed/polp.h"

#include <algorithm>
#include <cassert>
#include <vector>

#include "ds/packed/insertion.h"
#include "ds/packed/routines.h"

namespace sufx {
namespace {

// A bulk-loaded node is as full as the average grown node, so that the first insertions do not
// split every node.
unsigned loaded_size(unsigned capacity) { return capacity * 3 / 4; }

std::vector<Chunk*> make_chunks(const Slice& entries, std::span<const Lcp> lcps, Rank per_chunk,
                                Arena& arena) {
  std::vector<Chunk*> chunks;
  auto sample = entries.samples.begin();
  auto terminator = entries.terminators.begin();
  for (Rank begin = 0, end = 0; begin < lcps.size(); begin = end) {
    end = begin + std::min(per_chunk, static_cast<Rank>(lcps.size()) - begin);
    Chunk& chunk = *chunks.emplace_back(arena.create<Chunk>());
    const auto first_sample = sample;
    while (sample != entries.samples.end() && sample->rank < end) ++sample;
    chunk.assign(std::span(entries.bwt).subspan(begin, end - begin),
                 lcps.subspan(begin, end - begin), {first_sample, sample}, begin, arena);
    for (; terminator != entries.terminators.end() && *terminator < end; ++terminator) {
      chunk.mark_terminator(*terminator - begin, arena);
    }
  }
  return chunks;
}

template <class Node, class Child>
std::vector<Node*> make_level(const std::vector<Child*>& children, const PackedOptions& options,
                              Arena& arena) {
  std::vector<Node*> nodes;
  std::vector<typename Node::Child> group;
  for (Child* const child : children) {
    group.push_back({child, child->summary()});
    if (group.size() < loaded_size(options.capacity_of<Node>()) && child != children.back())
      continue;
    nodes.push_back(Node::create(group, arena));
    group.clear();
  }
  return nodes;
}

}  // namespace

PackedPolp::PackedPolp(const PackedOptions& options)
    : PackedPolp(Slice{{0}, {0}, {}}, std::array<Lcp, 1>{0}, options) {}

PackedPolp::PackedPolp(const Slice& entries, std::span<const Lcp> lcps,
                       const PackedOptions& options)
    : options_(options),
      kernels_(&Kernels::of(options.isa)),
      routines_(&Routines::of(options.isa)),
      arena_(std::make_unique<Arena>()),
      totals_(arena_->create<Totals>()),
      height_(2),
      size_(static_cast<Rank>(lcps.size())) {
  assert(options.chunk_capacity >= 4 && options.chunk_capacity <= Chunk::kCapacity);
  assert(options.node_capacity >= 4);
  assert(!lcps.empty() && lcps.size() == entries.bwt.size() && lcps.back() == 0);
  const std::vector<Chunk*> chunks =
      make_chunks(entries, lcps, loaded_size(options.chunk_capacity), *arena_);
  std::vector<UpperNode*> level =
      make_level<UpperNode>(make_level<BottomNode>(chunks, options, *arena_), options, *arena_);
  for (; level.size() > 1; ++height_) level = make_level<UpperNode>(level, options, *arena_);
  root_ = level.front();

  const Summary all = root_->summary();
  Rank below = 0;
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (symbol % kGroupSize == 0) totals_->groups[symbol / kGroupSize] = below;
    totals_->within[symbol / kGroupSize][symbol % kGroupSize] =
        below - totals_->groups[symbol / kGroupSize];
    below += all.members[symbol];
  }
}

PackedPolp::Insertion PackedPolp::insert(const NewEntry& entry, const Hint* hint) {
  return routines_->insert(*this, entry, hint);
}

Membership PackedPolp::join(Rank entry, Symbol symbol) {
  const Kernels& simd = *kernels_;
  Path path;
  Rank members_before = 0;
  const unsigned index = descend(simd, entry, path, [&](auto& step, unsigned level) {
    members_before += add_member(simd, step, level, path, symbol);
  });
  Chunk& chunk = path.chunk();
  const Bits members = chunk.members(simd, symbol);
  chunk.join(index, symbol, *arena_);
  count_member(simd, symbol);
  return {members_before + members.count_below(index),
          closest_member(simd, path, chunk, symbol, members, {index, index})};
}

void PackedPolp::set_sample(Rank entry, Position position) {
  Path path;
  const unsigned index = find(entry, path);
  if (!path.chunk().sample(index)) path.chunk().add_sample(index, position, *arena_);
}

// Updates the pointer to the moved node on `level`. `path` must be filled above that level.
void PackedPolp::relink(const Path& path, unsigned level, void* inner) {
  if (level == height_) {
    root_ = static_cast<UpperNode*>(inner);
  } else {
    path.uppers[level + 1].inner->set_child(path.uppers[level + 1].child, inner);
  }
}

template <class Node>
void PackedPolp::split(Node& inner, const Path::Step<UpperNode>& above) {
  const auto [left, right] = inner.split(*arena_);
  above.inner->divide(above.child, {left, left->summary()}, right, right->min_lcp());
}

// Splits the full chunk of `path`, and then each ancestor that becomes full.
void PackedPolp::split(Path& path) {
  Chunk& chunk = path.chunk();
  BottomNode& bottom = *path.bottom.inner;
  Chunk& next = *arena_->create<Chunk>();
  chunk.split(next, *arena_);
  bottom.divide(path.bottom.child, {&chunk, chunk.summary()}, &next,
                next.min_lcp(*kernels_, 0, next.size()));
  if (bottom.children() < options_.capacity_of<BottomNode>()) return;
  split(bottom, path.uppers[2]);
  for (unsigned level = 2;
       path.uppers[level].inner->children() == options_.capacity_of<UpperNode>(); ++level) {
    UpperNode& full = *path.uppers[level].inner;
    if (level == height_) {
      const UpperNode::Child only{&full, full.summary()};
      root_ = UpperNode::create({&only, 1}, *arena_);
      path.uppers[++height_] = {root_, 0};
    }
    split(full, path.uppers[level + 1]);
  }
}

}  // namespace sufx
