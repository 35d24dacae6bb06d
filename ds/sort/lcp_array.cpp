#include "ds/sort/lcp_array.h"

#include <algorithm>
#include <array>
#include <bit>
#include <deque>
#include <vector>

#include "ds/memory/mapping.h"
#include "ds/memory/prefetch.h"
#include "ds/sequence/compare.h"
#include "ds/simd/kernels.h"

namespace sufx {
namespace {

/// An LCP from this value on is *long*. Until it is known, its cell holds the end of the later
/// prefix, which is at least this value too.
constexpr Lcp kLongLcp = kWindow - 1;
constexpr std::size_t kRowsAhead = 64;  // The prefetch distance.

/// Two adjacent rows with a long LCP, and with BWT symbols that differ.
struct Irreducible {
  Position left_end;
  Position right_end;
};

Lcp lcp_up_to(std::string_view text, Position first, Position second, Lcp known, Lcp limit) {
  const auto before = [&](Position end) {
    return std::string_view(text.data() + (end - limit), limit - known);
  };
  return known +
         static_cast<Lcp>(common_length(before(first), before(second), Direction::kBackward));
}

/// The greatest LCP so far, and the end of a prefix that has it.
struct Deepest {
  Lcp lcp = 0;
  Position end = 0;
};

/// Fills in the short LCPs, and lists the long ones that are irreducible. A kernel compares the
/// rows as if there were one document, and each result is then cut to the lengths of its two
/// prefixes.
class ShortLcps {
 public:
  static constexpr Rank kBlock = 1024;

  ShortLcps(std::span<Position> cells, const Slice& rows, std::string_view text,
            const Bounds& documents)
      : cells_(cells), rows_(rows), text_(text), documents_(documents) {}

  /// Fills a block of cells, which leaves out the last cell of all.
  void fill(Rank first, Rank count) {
    measure_prefixes(first, count + 1);
    if (text_.size() >= kWindow) compare_(bytes(), lasts_.data(), count, codes_.data());
    for (const Rank at : at_edge_) {
      if (at > 0) compare_slowly(first, at - 1);
      if (at < count) compare_slowly(first, at);
    }
    check_symbols(first, count + 1);

    std::uint8_t greatest = 0;
    for (std::size_t at = 0; at < count; ++at) {
      const auto lcp = std::min(std::min(low(codes_[at]), low(caps_[at])), low(caps_[at + 1]));
      codes_[at] = lcp | ((codes_[at] | caps_[at] | caps_[at + 1]) & kLastDiffers);
      greatest = std::max(greatest, lcp);
    }
    Position* const cells = &cells_[first];
    for (std::size_t at = 0; greatest > deepest.lcp; ++at) {
      if (low(codes_[at]) == greatest) deepest = {greatest, cells[at + 1]};
    }
    const std::string_view codes(reinterpret_cast<const char*>(codes_.data()), count);
    constexpr char kIrreducible = kLongLcp | kLastDiffers;
    for (std::size_t at = 0; (at = codes.find(kIrreducible, at)) != std::string_view::npos; ++at)
      irreducible.push_back({cells[at], cells[at + 1]});
    for (std::size_t at = 0; at < count; ++at) {
      const Position later = cells[at + 1];
      cells[at] = low(codes_[at]) == kLongLcp ? later : low(codes_[at]);
    }
  }

  std::deque<Irreducible> irreducible;  // Unlike a vector, it grows without a second copy.
  Deepest deepest;
  bool agrees_with_text = true;

 private:
  static std::uint8_t low(std::uint8_t code) { return code % kLastDiffers; }
  [[nodiscard]] const Symbol* bytes() const {
    return reinterpret_cast<const Symbol*>(text_.data());
  }

  void measure_prefixes(Rank first, Rank count) {
    static_assert(kWindow <= Bounds::kReach);
    std::copy_n(&cells_[first], std::min(lasts_.size(), cells_.size() - first), lasts_.begin());
    caps_.fill(kLongLcp);
    at_edge_.clear();
    const Bounds& documents = documents_;
    if (documents.is_dense()) {
      for (const Position end : std::span(lasts_).first(count)) documents.fetch(end);
    }
    for (Rank at = 0; at < count; ++at) {
      const Position end = lasts_[at];
      if (!documents.is_near_bound(end)) [[likely]] {
        continue;
      }
      caps_[at] = static_cast<std::uint8_t>(
          first + at < documents.count() ? 0 : std::min(documents.short_length(end), kLongLcp));
      if (end >= kLongLcp && end < text_.size()) continue;
      at_edge_.push_back(at);
      lasts_[at] = kLongLcp;
    }
    for (auto row = std::ranges::lower_bound(rows_.terminators, first);
         row != rows_.terminators.end() && *row - first < count; ++row) {
      caps_[*row - first] |= kLastDiffers;
    }
  }

  void compare_slowly(Rank first, Rank at) {
    const Rank row = first + at;
    codes_[at] =
        static_cast<std::uint8_t>(lcp_up_to(text_, cells_[row], cells_[row + 1], 0,
                                            std::min(low(caps_[at]), low(caps_[at + 1]))) |
                                  (rows_.bwt[row] != rows_.bwt[row + 1] ? kLastDiffers : 0));
  }

  void check_symbols(Rank first, Rank count) {
    const Position* const ends = &cells_[first];
    const Symbol* const bwt = &rows_.bwt[first];
    const std::string_view text = text_;
    for (std::size_t at = 0; at < count; ++at) {
      if (ends[at] >= text.size() || static_cast<Symbol>(text[ends[at]]) != bwt[at]) [[unlikely]] {
        agrees_with_text = agrees_with_text && caps_[at] >= kLastDiffers;
      }
    }
  }

  std::span<Position> cells_;
  const Slice& rows_;
  std::string_view text_;
  const Bounds& documents_;
  decltype(Kernels::compare_windows) compare_ = Kernels::of(default_isa()).compare_windows;

  // For each row of a block, and the next: the last byte of its window, and the most that its LCPs
  // can be, with `kLastDiffers` for a terminator.
  std::array<Position, kBlock + 1 + kWindowsAhead> lasts_{};
  std::array<std::uint8_t, kBlock + 1> caps_{};
  std::vector<Rank> at_edge_;  // The rows whose windows do not lie within the text.
  std::array<std::uint8_t, kBlock> codes_{};
};

/// The long values of the permuted LCP array. Two adjacent rows with the same BWT symbol stay
/// adjacent under LF, and their LCP grows by one. So the common text of a long LCP starts where
/// that of the next irreducible one does.
class LongLcps {
 public:
  LongLcps(const std::deque<Irreducible>& pairs, std::string_view text, const Bounds& documents,
           Deepest& deepest, Pulse& pulse)
      : blocks_(text.size() / 64 + 1), starts_(pairs.size()) {
    for (const auto [left, right] : pairs)
      blocks_[right / 64].ends |= std::uint64_t{1} << right % 64;
    Rank before = 0;
    for (Block& block : blocks_.span())
      block.before = std::exchange(before, before + static_cast<Rank>(std::popcount(block.ends)));
    for (std::size_t at = 0; at < pairs.size(); ++at) {
      const Irreducible later = pairs[std::min(at + kRowsAhead / 4, pairs.size() - 1)];
      prefetch(text.data() + (later.left_end - kLongLcp));
      prefetch(text.data() + (later.right_end - kLongLcp));
      fetch_block(later.right_end);
      const auto [left, right] = pairs[at];
      const Lcp lcp =
          lcp_up_to(text, left, right, kLongLcp,
                    std::min(documents.prefix_length(left), documents.prefix_length(right)));
      starts_[index_of(right)] = right - lcp;
      if (lcp > deepest.lcp) deepest = {lcp, right};
      pulse.count(1 + lcp / 256);
    }
  }

  /// Replaces each of at most `kBlock` cells that holds an end by its LCP.
  void fill(std::span<Position> cells) const {
    std::array<Rank, kBlock> places;
    std::array<Rank, kBlock> indexes;
    std::size_t count = 0;
    for (Rank at = 0; at < cells.size(); ++at) {
      places[count] = at;
      count += cells[at] >= kLongLcp ? 1U : 0U;
    }
    for (std::size_t at = 0; at < count; ++at) {
      fetch_block(cells[places[std::min(at + kRowsAhead, count - 1)]]);
      indexes[at] = index_of(cells[places[at]]);
      prefetch<Cache::kOuter>(&starts_[indexes[at]]);
    }
    for (std::size_t at = 0; at < count; ++at) cells[places[at]] -= starts_[indexes[at]];
  }

  static constexpr std::size_t kBlock = 4096;

 private:
  struct Block {
    std::uint64_t ends;  // A bit for each irreducible pair, at the end of its later prefix.
    Rank before;
  };

  void fetch_block(Position end) const { prefetch<Cache::kOuter>(&blocks_[end / 64]); }
  [[nodiscard]] Rank index_of(Position end) const {
    const Block& block = blocks_[end / 64];
    return block.before +
           static_cast<Rank>(std::popcount(block.ends & ((std::uint64_t{1} << end % 64) - 1)));
  }

  MappedArray<Block> blocks_;
  MappedArray<Position> starts_;
};

}  // namespace

std::optional<Position> replace_by_lcps(std::span<Position> cells, const Slice& rows,
                                        std::string_view text, const Bounds& documents,
                                        Pulse& pulse) {
  ShortLcps found(cells, rows, text, documents);
  for (std::size_t first = 0; first + 1 < cells.size(); first += ShortLcps::kBlock) {
    found.fill(static_cast<Rank>(first), static_cast<Rank>(std::min<std::size_t>(
                                             ShortLcps::kBlock, cells.size() - 1 - first)));
    pulse.count(ShortLcps::kBlock);
  }
  cells.back() = 0;
  if (!found.agrees_with_text) return std::nullopt;
  const LongLcps long_lcps(found.irreducible, text, documents, found.deepest, pulse);
  for (std::size_t begin = 0; begin < cells.size(); begin += LongLcps::kBlock) {
    long_lcps.fill(cells.subspan(begin, std::min(LongLcps::kBlock, cells.size() - begin)));
    pulse.count(LongLcps::kBlock / 4);
  }
  return found.deepest.end;
}

}  // namespace sufx
