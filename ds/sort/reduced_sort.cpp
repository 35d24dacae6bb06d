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
    for (const Position name : text_) ++buckets_[name + 1];
    std::inclusive_scan(buckets_.data(), buckets_.data() + buckets_.size(), buckets_.data());
  }

  [[nodiscard]] Rank reduced_size() const { return lms_.count(); }

  /// Writes the next reduced text, and returns the number of its names.
  Rank reduce() {
    const MappedArray<Rank> next(buckets_.size());
    std::ranges::fill(cells_, 0);
    std::ranges::copy(buckets_.span().subspan(1), next.data());
    lms_.for_each([&](Position end) { cells_[--next[text_[end - 1]]] = end; });
    induce<Goal::kSubstrings>(next.data());
    auto kept = cells_.begin();
    for (const Position end : cells_) {
      *kept = end;
      kept += end != 0 && end != text_.size() ? 1 : 0;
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
      prefetch<Cache::kOuter>(&text_[cells_[rank - std::min<Rank>(rank, kFar)] - 1]);
      const Position end = std::exchange(cells_[rank], 0);
      const Position own = text_[end - 1];
      to = choose(own == name, to, buckets_[own + 1]) - 1;
      name = own;
      cells_[to] = end;
    }
    induce<Goal::kPrefixes>(next.data());
  }

 private:
  /// Sorting for substrings leaves only the LMS prefixes, and perhaps the whole text.
  enum class Goal : std::uint8_t { kSubstrings, kPrefixes };

  /// Marks a prefix whose successor, the prefix with one more letter, is of type S.
  static constexpr Position kBeforeS = 1U << 31U;
  // Prefetch distances, in cells: for the text, and then for the bucket that the text names.
  static constexpr std::size_t kFar = 64;
  static constexpr std::size_t kNear = 24;

  template <Goal kGoal>
  void induce(Rank* next) {
    std::ranges::copy(buckets_.span(), next);
    induce_l<kGoal>(next);
    std::ranges::copy(buckets_.span().subspan(1), next);
    induce_s<kGoal>(next);
  }

  template <Goal kGoal>
  void induce_l(Rank* next) {
    Position* const cells = cells_.data();
    const Position* const text = text_.data();
    const auto size = static_cast<Position>(text_.size());
    const auto place_after = [&](Position end) {
      const Position name = text[end];
      cells[next[name]++] = (end + 1) | (text[end + 1] < name ? kBeforeS : 0);
    };
    const auto wanted = [&](std::size_t rank) {
      const Position cell = cells[std::min<std::size_t>(rank, size - 1)];
      return cell & ~(0 - (cell >> 31U));
    };
    place_after(0);
    pulse_.in_blocks(size, [&](std::size_t from, std::size_t to) {
      for (std::size_t rank = from; rank < to; ++rank) {
        prefetch(&text[wanted(rank + kFar)]);
        prefetch(&next[text[std::min(wanted(rank + kNear), size - 1)]]);
        const Position end = cells[rank];
        if (end - 1 >= size - 1) continue;
        place_after(end);
        if (kGoal == Goal::kSubstrings) cells[rank] = 0;
      }
    });
  }

  template <Goal kGoal>
  void induce_s(Rank* next) {
    Position* const cells = cells_.data();
    const Position* const text = text_.data();
    const auto size = static_cast<Position>(text_.size());
    const auto wanted = [&](std::size_t back) {
      const Position cell = cells[size - 1 - std::min<std::size_t>(back, size - 1)];
      return (cell ^ kBeforeS) & (0 - (cell >> 31U));
    };
    pulse_.in_blocks(size, [&](std::size_t from, std::size_t to) {
      for (std::size_t back = from; back < to; ++back) {
        prefetch(&text[wanted(back + kFar)]);
        prefetch(&next[text[std::min(wanted(back + kNear), size - 1)]]);
        Position& cell = cells[size - 1 - back];
        if (cell < kBeforeS) continue;
        const Position end = cell ^ kBeforeS;
        cell = kGoal == Goal::kSubstrings ? 0 : end;
        if (end == size) continue;
        const Position name = text[end];
        cells[--next[name]] = (end + 1) | (text[end + 1] <= name ? kBeforeS : 0);
      }
    });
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
