#include "ds/sort/reduced_sort.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "ds/memory/mapping.h"
#include "ds/memory/prefetch.h"
#include "ds/simd/choose.h"
#include "ds/sort/lms.h"

namespace sufx {
namespace {

/// One reduced text. A cell holds a prefix's end, or 0 if it is empty.
class ReducedLevel {
 public:
  ReducedLevel(std::span<Position> cells, Rank size, Rank names, Pulse& pulse)
      : cells_(cells.first(size)),
        text_(cells.subspan(size, size)),
        lms_(text_, std::array<Position, 1>{0}),
        buckets_(names + 1),
        pulse_(pulse) {
    for (std::size_t at = 0; at < size; ++at) {
      prefetch<Cache::kOuter>(&buckets_[text_[std::min<std::size_t>(at + kAhead, size - 1)] + 1]);
      ++buckets_[text_[at] + 1];
    }
    std::inclusive_scan(buckets_.data(), buckets_.data() + buckets_.size(), buckets_.data());
  }

  [[nodiscard]] Rank reduced_size() const { return lms_.count(); }

  /// Writes the next reduced text, and returns the number of its names.
  Rank reduce() {
    const MappedArray<Rank> next(buckets_.size());
    std::ranges::fill(cells_, 0);
    std::ranges::copy(buckets_.span().subspan(1), next.data());
    lms_.for_each_batch([&](std::span<const Position> ends) {
      for (const Position end : ends) prefetch<Cache::kOuter>(&next[text_[end - 1]]);
      for (const Position end : ends) prefetch<Cache::kOuter>(&cells_[next[text_[end - 1]] - 1]);
      for (const Position end : ends) cells_[--next[text_[end - 1]]] = end;
    });
    induce<Goal::kSubstrings>(next.data());
    auto kept = cells_.begin();
    for (const Position end : cells_) {
      *kept = end;
      kept += end - 1 < text_.size() - 1 ? 1 : 0;
    }
    return name_by_comparing(
        text_, lms_, [](Position) { return Position{0}; }, cells_, pulse_);
  }

  /// Sorts all the prefixes, once those of the next reduced text are sorted.
  void expand() {
    restore_lms_ends(lms_, cells_, pulse_);
    const MappedArray<Rank> next(buckets_.size());
    std::ranges::fill(cells_.subspan(lms_.count()), 0);
    for (Position name = UINT32_MAX, to = 0, rank = lms_.count(); rank-- > 0;) {
      prefetch<Cache::kOuter>(&text_[cells_[rank - std::min<Rank>(rank, kAhead)] - 1]);
      const Position end = std::exchange(cells_[rank], 0);
      const Position own = text_[end - 1];
      to = choose(own == name, to, buckets_[own + 1]) - 1;
      name = own;
      cells_[to] = end;
    }
    induce<Goal::kPrefixes>(next.data());
    for (Position& cell : cells_) cell &= ~kBeforeS;
  }

 private:
  /// Sorting for substrings leaves only the LMS prefixes, and perhaps the whole text.
  enum class Goal : std::uint8_t { kSubstrings, kPrefixes };

  /// Marks a prefix whose successor, the prefix with one more letter, is of type S.
  static constexpr Position kBeforeS = 1U << 31U;
  static constexpr std::size_t kAhead = 64;  // The prefetch distance.
  static constexpr Rank kBlock = 2048;

  template <Goal kGoal>
  void induce(Rank* next) {
    std::ranges::copy(buckets_.span(), next);
    cells_[next[text_[0]]++] = 1 | (text_[1] < text_[0] ? kBeforeS : 0);
    scan<kGoal, true>(next);
    std::ranges::copy(buckets_.span().subspan(1), next);
    scan<kGoal, false>(next);
  }

  /// The prefixes of some rows that have a successor to place. A *step* counts rows in the
  /// direction of the scan.
  struct Block {
    std::size_t count;
    std::array<Rank, kBlock> steps;
    std::array<Position, kBlock> ends;
    std::array<Position, kBlock> names;
  };

  /// Scans upwards to place the prefixes of type L, or downwards for those of type S. Placing one
  /// misses the cache in the text, the buckets and the cells, so a block does each part of the work
  /// for all its prefixes before the next.
  template <Goal kGoal, bool kUpwards>
  void scan(Rank* next) {
    const auto size = static_cast<Rank>(text_.size());
    Block block;
    for (Rank from = 0, width = 1; from < size;) {
      Rank to = std::min(size, from + width);
      gather<kUpwards>(from, to, block);
      lengthen<kUpwards>(block, next);
      to = place<kGoal, kUpwards>(block, to, next);
      pulse_.count(to - from);
      width = std::min(kBlock, 2 * (to - from));
      from = to;
    }
  }

  /// Turns a step into a row, or back.
  template <bool kUpwards>
  [[nodiscard]] Rank mirror(Rank rank) const {
    return kUpwards ? rank : static_cast<Rank>(text_.size()) - 1 - rank;
  }

  template <bool kUpwards>
  void gather(Rank from, Rank to, Block& block) const {
    std::size_t count = 0;
    for (Rank step = from; step < to; ++step) {
      const Position end = cells_[mirror<kUpwards>(step)] ^ (kUpwards ? 0 : kBeforeS);
      block.steps[count] = step;
      block.ends[count] = end;
      count += end - 1 < text_.size() - 1 ? 1U : 0U;
    }
    block.count = count;
  }

  /// Replaces each prefix by its successor's cell, and notes that successor's last letter.
  template <bool kUpwards>
  void lengthen(Block& block, const Rank* next) const {
    const Position* const text = text_.data();
    const auto fetch = [&](std::size_t at) {
      prefetch<Cache::kOuter>(text + block.ends[at]);
      prefetch<Cache::kOuter>(text + block.ends[at] + 1);
    };
    for (std::size_t at = 0; at < std::min(block.count, kAhead); ++at) fetch(at);
    for (std::size_t at = 0; at < block.count; ++at) {
      if (at + kAhead < block.count) fetch(at + kAhead);
      const Position end = block.ends[at] + 1;
      const Position name = block.names[at] = text[end - 1];
      const bool is_before_s = kUpwards ? text[end] < name : text[end] <= name;
      block.ends[at] = end | (is_before_s ? kBeforeS : 0);
      prefetch<Cache::kOuter>(next + name);
    }
  }

  /// Returns the step at which the block ends: `to`, or an earlier one at which a successor landed.
  template <Goal kGoal, bool kUpwards>
  Rank place(const Block& block, Rank to, Rank* next) {
    Position* const cells = cells_.data();
    for (std::size_t at = 0; at < block.count && block.steps[at] < to; ++at) {
      if (at + kAhead < block.count) prefetch(cells + next[block.names[at + kAhead]]);
      const Rank rank = kUpwards ? next[block.names[at]]++ : --next[block.names[at]];
      cells[rank] = block.ends[at];
      to = std::min(to, mirror<kUpwards>(rank));
      if (kGoal == Goal::kSubstrings) cells[mirror<kUpwards>(block.steps[at])] = 0;
    }
    return to;
  }

  std::span<Position> cells_;
  std::span<const Position> text_;  // The cell after it may be read, and does not matter.
  LmsEnds lms_;
  MappedArray<Rank> buckets_;  // The first rank of the prefixes that end in each name.
  Pulse& pulse_;
};

}  // namespace

void sort_reduced_text(std::span<Position> cells, Rank size, Rank names, Pulse& pulse) {
  std::vector<ReducedLevel> levels;
  while (names < size) {
    ReducedLevel& level = levels.emplace_back(cells, size, names, pulse);
    names = level.reduce();
    size = level.reduced_size();
  }
  for (Position end = 1; end <= size; ++end) cells[cells[size + end - 1]] = end;
  for (; !levels.empty(); levels.pop_back()) levels.back().expand();
}

}  // namespace sufx
