// Building and changing the packed POLP.
#include "ds/packed/polp.h"

#include <algorithm>
#include <cassert>
#include <vector>

#include "ds/packed/insertion.h"
#include "ds/packed/routines.h"

namespace sufx {
namespace {

// A loaded node is as full as a grown one is on average, so that growth does not begin with a
// split of every node.
unsigned loaded_size(unsigned capacity) { return capacity * 3 / 4; }

std::vector<Chunk*> make_chunks(const Slice& entries, std::span<const Depth> depths, Rank per_chunk,
                                Arena& arena) {
  std::vector<Chunk*> chunks;
  auto sample = entries.samples.begin();
  auto blank = entries.blanks.begin();
  for (Rank begin = 0, end = 0; begin < depths.size(); begin = end) {
    end = begin + std::min(per_chunk, static_cast<Rank>(depths.size()) - begin);
    Chunk& chunk = *chunks.emplace_back(arena.create<Chunk>());
    chunk.assign(std::span(entries.symbols).subspan(begin, end - begin),
                 depths.subspan(begin, end - begin), arena);
    for (; sample != entries.samples.end() && sample->rank < end; ++sample) {
      chunk.add_sample(sample->rank - begin, sample->position, arena);
    }
    for (; blank != entries.blanks.end() && *blank < end; ++blank) {
      chunk.mark_blank(*blank - begin, arena);
    }
  }
  return chunks;
}

template <class Child>
std::vector<Branch*> make_level(const std::vector<Child*>& children, unsigned level,
                                unsigned per_branch, Arena& arena) {
  std::vector<Branch*> branches;
  for (Child* const child : children) {
    if (branches.empty() || branches.back()->children() == per_branch) {
      branches.push_back(&Branch::create(level, arena));
    }
    branches.back()->append(child, child->summary(), arena);
  }
  return branches;
}

}  // namespace

PackedPolp::PackedPolp(const PackedOptions& options)
    : PackedPolp(Slice{{0}, {0}, {}}, std::array<Depth, 1>{0}, options) {}

PackedPolp::PackedPolp(const Slice& entries, std::span<const Depth> depths,
                       const PackedOptions& options)
    : options_(options),
      kernels_(&Kernels::of(options.isa)),
      routines_(&Routines::of(options.isa)),
      arena_(std::make_unique<Arena>()),
      totals_(arena_->create<Totals>()),
      height_(1),
      size_(static_cast<Rank>(depths.size())) {
  assert(options.chunk_capacity >= 4 && options.chunk_capacity <= Chunk::kCapacity);
  assert(options.branch_capacity >= 4 && options.branch_capacity <= Branch::kCapacity);
  assert(!depths.empty() && depths.size() == entries.symbols.size() && depths.back() == 0);
  const unsigned per_branch = loaded_size(options.branch_capacity);
  std::vector<Branch*> level =
      make_level(make_chunks(entries, depths, loaded_size(options.chunk_capacity), *arena_), 1,
                 per_branch, *arena_);
  while (level.size() > 1) level = make_level(level, ++height_, per_branch, *arena_);
  root_ = level.front();

  const Summary all = root_->summary();
  Rank below = 0;
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (symbol % kRowSize == 0) totals_->groups[symbol / kRowSize] = below;
    totals_->within[symbol / kRowSize][symbol % kRowSize] =
        below - totals_->groups[symbol / kRowSize];
    below += all.members[symbol];
  }
}

PackedPolp::Insertion PackedPolp::insert(const NewEntry& entry) {
  return routines_->insert(*this, entry);
}

Membership PackedPolp::join(Rank entry, Symbol symbol) {
  const Kernels& simd = *kernels_;
  Path path;
  Rank members_before = 0;
  const auto count = [&]<class Count>(Branch& branch, unsigned child, Count) {
    auto* const row = branch.writable_row<Count>(symbol, *arena_);
    members_before += row[child];
    simd.bump(row, child);
  };
  const unsigned index = descend(simd, entry, path, count);
  members_before += path.chunk().count_through(simd, index, symbol);
  path.chunk().join(index, symbol, *arena_);
  count_member(simd, symbol);
  return {members_before, closest_member(simd, path, index, symbol)};
}

void PackedPolp::set_sample(Rank entry, Position position) {
  Path path;
  const unsigned index = find(entry, path);
  if (!path.chunk().sample(index)) path.chunk().add_sample(index, position, *arena_);
}

// Splits the full chunk of `path`, and then each branch that this fills.
void PackedPolp::split(Path& path) {
  Chunk& chunk = path.chunk();
  Chunk& next = *arena_->create<Chunk>();
  chunk.split(next, *arena_);
  path.steps[1].branch->divide(path.steps[1].child, chunk.summary(), &next,
                               next.least_depth(*kernels_, 0, next.size()));
  for (unsigned level = 1; path.steps[level].branch->children() == options_.branch_capacity;
       ++level) {
    Branch& full = *path.steps[level].branch;
    if (level == height_) {
      root_ = &Branch::create(++height_, *arena_);
      root_->append(&full, full.summary(), *arena_);
      path.steps[height_] = {root_, 0};
    }
    Branch& sibling = Branch::create(level, *arena_);
    full.split(sibling, *arena_);
    const auto [parent, child] = path.steps[level + 1];
    parent->divide(child, full.summary(), &sibling, sibling.least_depth());
  }
}

}  // namespace sufx
