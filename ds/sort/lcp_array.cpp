#include "ds/sort/lcp_array.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <tuple>
#include <utility>
#include <vector>

#include "ds/memory/prefetch.h"
#include "ds/sequence/compare.h"

namespace sufx {
namespace {

constexpr Lcp kShort = 32;
constexpr std::size_t kAhead = 24;  // The prefetch distance for the text, in entries.

/// The concatenated documents, whose prefixes are compared backwards.
class Prefixes {
 public:
  Prefixes(std::string_view text, const Bounds& documents) : text_(text), documents_(documents) {}

  /// The length of the non-empty prefix that ends at `end`.
  [[nodiscard]] Lcp length(Position end) const { return documents_.prefix_length(end); }
  /// The lesser of that and `kShort`.
  [[nodiscard]] Lcp short_length(Position end) const {
    static_assert(kShort <= Bounds::kReach);
    return documents_.is_near_bound(end) ? std::min(length(end), kShort) : kShort;
  }

  /// Returns the common suffix length before two positions, given `known` bytes, up to `limit`.
  [[nodiscard, gnu::flatten]] Lcp common(Position first, Position second, Lcp known,
                                         Lcp limit) const {
    known = std::min(known, limit);
    const auto before = [&](Position end) {
      return std::string_view(text_.data() + (end - limit), limit - known);
    };
    return known +
           static_cast<Lcp>(common_length(before(first), before(second), Direction::kBackward));
  }

  /// Like `common` with the limit `kShort`, but branch-free. Both positions are at least `kShort`.
  [[nodiscard]] Lcp short_common(Position first, Position second) const {
    unsigned bits = 0;
    for (Lcp back = 0; back < kShort; back += 8) {
      const std::uint64_t difference = word_before(first - back) ^ word_before(second - back);
      bits += static_cast<unsigned>(std::countl_zero(difference)) & -unsigned{bits == back * 8};
    }
    return bits / 8;
  }

  /// Prefetches the `kShort` bytes before `end`, and the byte at `end`.
  void fetch(Position end) const {
    prefetch<Cache::kOuter>(text_.data() + end);
    prefetch<Cache::kOuter>(text_.data() + (std::max(end, kShort) - kShort));
  }

 private:
  [[nodiscard]] std::uint64_t word_before(Position end) const {
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t word = 0;
    std::memcpy(&word, text_.data() + (end - sizeof word), sizeof word);
    return word;
  }

  std::string_view text_;
  const Bounds& documents_;
};

/// Returns the sparse permuted LCP array: element i is the LCP between the prefix that ends at i ×
/// `kSampleRate` and its left neighbour. Shortening a prefix by k lowers that LCP by at most k.
std::vector<Lcp> sampled_lcps(const Slice& entries, const Prefixes& prefixes,
                              std::span<const Position> positions, Rank documents) {
  // Each cell holds the left neighbour's position until its LCP replaces it.
  std::vector<Lcp> cells((positions.size() - documents) / kSampleRate + 2);
  for (const auto [rank, position] : entries.samples) {
    if (rank > documents && position % kSampleRate == 0)
      cells[position / kSampleRate] = positions[rank - 1];
  }
  Lcp lcp = 0;
  for (std::size_t cell = cells.size(); cell-- > 1;) {
    if (cell > kAhead) prefixes.fetch(cells[cell - kAhead]);
    const auto position = static_cast<Position>(cell * kSampleRate);
    const Position neighbour = cells[cell];
    lcp = neighbour == 0
              ? 0
              : prefixes.common(position, neighbour, std::max(lcp, kSampleRate) - kSampleRate,
                                std::min(prefixes.length(position), prefixes.length(neighbour)));
    cells[cell] = lcp;
  }
  return cells;
}

/// Two adjacent entries whose LCP is at least `kShort`.
struct LongPair {
  Rank left;
  Position left_end;
  Position right_end;
  Lcp limit = 0;
  Lcp known = 0;
};

void measure_long(std::span<LongPair> pairs, const Prefixes& prefixes,
                  std::span<const Lcp> sampled) {
  const auto cell = [](const LongPair& pair) {
    return (std::size_t{pair.right_end} + kSampleRate - 1) / kSampleRate;
  };
  for (const LongPair& pair : pairs) prefetch<Cache::kOuter>(&sampled[cell(pair)]);
  for (LongPair& pair : pairs) {
    const auto distance = static_cast<Lcp>(cell(pair) * kSampleRate - pair.right_end);
    pair.limit = std::min(prefixes.length(pair.left_end), prefixes.length(pair.right_end));
    pair.known = std::min(std::max(sampled[cell(pair)], kShort + distance) - distance, pair.limit);
    prefixes.fetch(pair.left_end - pair.known);
    prefixes.fetch(pair.right_end - pair.known);
  }
  for (LongPair& pair : pairs) {
    pair.known = prefixes.common(pair.left_end, pair.right_end, pair.known, pair.limit);
  }
}

}  // namespace

std::optional<Position> replace_by_lcps(std::span<Position> cells, const Slice& rows,
                                        std::string_view text, const Bounds& documents,
                                        Pulse& pulse) {
  const Prefixes prefixes(text, documents);
  const Rank empty_prefixes = documents.count();
  const std::vector<Lcp> sampled = sampled_lcps(rows, prefixes, cells, empty_prefixes);

  Lcp max_lcp = 0;
  Position max_lcp_end = 0;
  const auto record = [&](Rank left, Lcp lcp, Position end) {
    cells[left] = lcp;
    if (lcp > max_lcp) std::tie(max_lcp, max_lcp_end) = std::pair(lcp, end);
  };
  std::array<LongPair, 128> pairs{};
  std::size_t waiting = 0;
  const auto finish_long = [&] {
    const std::span batch = std::span(pairs).first(std::exchange(waiting, 0));
    measure_long(batch, prefixes, sampled);
    for (const LongPair& pair : batch) record(pair.left, pair.known, pair.right_end);
  };

  Position left_end = 0;
  Lcp left_length = 0;
  for (Rank rank = 0; rank < cells.size(); ++rank) {
    if (rank + kAhead < cells.size()) prefixes.fetch(cells[rank + kAhead]);
    const Position end = cells[rank];
    const bool spelled = end < text.size() && static_cast<Symbol>(text[end]) == rows.bwt[rank];
    if (!spelled && !std::ranges::binary_search(rows.terminators, rank)) [[unlikely]] {
      return std::nullopt;
    }
    const Lcp length = rank < empty_prefixes ? 0 : prefixes.short_length(end);
    const Lcp limit = std::min(left_length, length);
    const Lcp lcp = limit >= kShort ? prefixes.short_common(left_end, end)
                                    : prefixes.common(left_end, end, 0, limit);
    if (rank > 0) record(rank - 1, lcp, end);
    pairs[waiting] = {rank - 1, left_end, end};
    waiting += lcp == kShort ? 1U : 0U;
    if (waiting == pairs.size()) finish_long();
    if (rank % 4096 == 4095) pulse.count(4096);
    left_end = end;
    left_length = length;
  }
  finish_long();
  cells.back() = 0;
  return max_lcp_end;
}

}  // namespace sufx
