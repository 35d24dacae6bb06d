// A leaf of the packed POLP: consecutive entries in four cache lines, scanned whole by SIMD
// kernels.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <optional>
#include <span>

#include "ds/memory/arena.h"
#include "ds/memory/prefetch.h"
#include "ds/packed/side_list.h"
#include "ds/packed/types.h"
#include "ds/simd/choose.h"
#include "ds/simd/scalar_kernels.h"

namespace sufx {

/// What an inner node records about one child.
struct Summary {
  Rank size = 0;
  Lcp min_lcp = kUnboundedLcp;
  SymbolCounts members{};
};

/// An entry takes one byte for its BWT symbol and one for its LCP with the next entry. An LCP of
/// `kLong` or more is stored as `kLong`, and its exact value follows the samples in a side list. A
/// range minimum needs the side list only if every LCP in the range is long, and those values are
/// then adjacent.
///
/// `simd` is a set of kernels. Every operation is O(`kCapacity`).
class alignas(kCacheLine) Chunk {
 public:
  static constexpr unsigned kCapacity = kStripSize;
  static constexpr std::uint8_t kLong = UINT8_MAX;

  [[nodiscard]] unsigned size() const { return size_; }

  /// Returns the BWT symbol at `index`, or nothing for a terminator.
  [[nodiscard]] std::optional<Symbol> symbol(unsigned index) const {
    if (bwt_[index] == kTerminator && terminators_ != nullptr && terminators_->test(index))
      return {};
    return bwt_[index];
  }

  [[nodiscard]] std::optional<Position> sample(unsigned index) const {
    if (!sampled_.test(index)) return std::nullopt;
    return samples()[sampled_.count_below(index)];
  }

  /// Returns a mask of the entries whose BWT symbol is `symbol`.
  [[nodiscard]] Bits members(const auto& simd, Symbol symbol) const {
    Bits bits = simd.equal(bwt_, symbol) & Bits::below(size_);
    if (symbol == kTerminator && terminators_ != nullptr) [[unlikely]] {
      bits = bits & ~*terminators_;
    }
    return bits;
  }

  /// The LCP between the entry at `index` and the next, which may be in the next chunk.
  [[nodiscard]] Lcp lcp(const auto& simd, unsigned index) const {
    if (lcps_[index] < kLong) [[likely]] {
      return lcps_[index];
    }
    return long_lcps()[long_before(simd, index)];
  }

  /// Returns the minimum of `cap` and the LCPs at [`begin`, `end`).
  [[nodiscard]] Lcp min_lcp(const auto& simd, unsigned begin, unsigned end,
                            Lcp cap = kUnboundedLcp) const {
    const Lcp least = simd.minimum(lcps_, begin, end, narrow(cap));
    if (least < kLong) [[likely]] {
      return least;
    }
    for (const Lcp lcp : long_lcps().subspan(long_before(simd, begin), end - begin)) {
      cap = std::min(cap, lcp);
    }
    return cap;
  }

  /// Returns the index of the nearest LCP that is at most `limit`, or `kNowhere`. The search covers
  /// the indices below `from` for the left side, and those from `from` up for the right.
  [[nodiscard]] unsigned find_lcp(const auto& simd, unsigned from, Side side, Lcp limit) const {
    if (limit >= kLong) [[unlikely]] {
      return find_long_lcp(from, side, limit, long_before(simd, from));
    }
    const Bits low = simd.at_most(lcps_, static_cast<std::uint8_t>(limit));
    const Bits left = low & Bits::below(from);
    const Bits right = low & Bits::between(from, size_);
    return choose(side == Side::kLeft, left.last() | (left.any() ? 0 : kNowhere), right.first());
  }
  static constexpr unsigned kNowhere = Bits::kSize;

  /// Inserts an entry at `index`, which is at least 1. The old LCP between its neighbours becomes
  /// its LCP with the neighbour that `link` does not name.
  void insert(const auto& simd, unsigned index, Link link, std::optional<Symbol> symbol,
              Arena& arena) {
    assert(index >= 1 && index <= size_ && size_ < kCapacity);
    const unsigned gap = index - (link.side == Side::kLeft ? 1 : 0);
    if (link.lcp >= kLong) [[unlikely]] {
      side_.insert(sample_count_ + long_before(simd, gap), link.lcp, arena);
    }
    simd.insert_byte(lcps_, gap, narrow(link.lcp));
    simd.insert_byte(bwt_, index, symbol.value_or(kTerminator));
    sampled_.insert(index);
    if (terminators_ != nullptr) [[unlikely]] {
      terminators_->insert(index);
    }
    if (!symbol) mark_terminator(index, arena);
    ++size_;
  }

  /// Replaces the terminator at `index` with the BWT symbol `symbol`.
  void join(unsigned index, Symbol symbol, Arena& arena);

  /// Gives a sample to an entry that has none.
  void add_sample(unsigned index, Position position, Arena& arena) {
    assert(!sampled_.test(index));
    side_.insert(sampled_.count_below(index), position, arena);
    sampled_.set(index);
    ++sample_count_;
  }

  /// Makes the entry at `index`, whose symbol is 0, a terminator.
  void mark_terminator(unsigned index, Arena& arena);

  /// Fills an empty chunk, marking no terminators. `first` is the rank of its first entry.
  void assign(std::span<const Symbol> symbols, std::span<const Lcp> lcps,
              std::span<const Sample> samples, Rank first, Arena& arena);

  /// Moves the upper half of the entries to the empty chunk `right`.
  void split(Chunk& right, Arena& arena);

  /// Appends the entries at [`begin`, `end`) to `slice`.
  void read(unsigned begin, unsigned end, Slice& slice) const;

  [[nodiscard]] Summary summary() const;
  [[nodiscard]] bool is_consistent() const;

  /// Returns the only cache line that `estimate_members` reads for `last`.
  [[nodiscard]] const Symbol* line_with(unsigned last) const {
    return reinterpret_cast<const Symbol*>(this) + ((kHeader + last) & kCacheLine);
  }
  /// Counts `symbol` up to and including `last`, given the chunk's `size` and its total count of
  /// `symbol`, `all`. Reads only the cache line of `last`, and counts terminators as symbol 0.
  [[nodiscard]] unsigned estimate_members(const auto& simd, unsigned last, Symbol symbol,
                                          unsigned size, unsigned all) const {
    const bool is_upper = kHeader + last >= kCacheLine;
    const unsigned cut = (kHeader + last) % kCacheLine + 1;
    const unsigned count =
        simd.count_between(line_with(last), choose(is_upper, cut, kHeader),
                           choose(is_upper, (kHeader + size - 1) % 64 + 1, cut), symbol);
    return choose(is_upper, all - count, count);
  }

  /// These read the chunk's first cache line, so the caller should have prefetched that line.
  void prefetch_side_list() const { side_.prefetch_values(); }
  void prefetch_terminators() const {
    prefetch(terminators_ != nullptr ? static_cast<const void*>(terminators_) : this);
  }

 private:
  /// The byte stored in the BWT for a terminator. Only queries for this value consult
  /// `terminators_`.
  static constexpr Symbol kTerminator = 0;
  static constexpr unsigned kHeader = 2 * kCacheLine - kStripSize;

  static std::uint8_t narrow(Lcp lcp) {
    return static_cast<std::uint8_t>(std::min<Lcp>(lcp, kLong));
  }

  [[nodiscard]] std::span<const Position> samples() const {
    return side_.values().first(sample_count_);
  }
  [[nodiscard]] std::span<const Lcp> long_lcps() const {
    return side_.values().subspan(sample_count_);
  }
  [[nodiscard]] unsigned long_before(const auto& simd, unsigned index) const {
    return simd.equal(lcps_, kLong).count_below(index);
  }

  [[nodiscard]] unsigned find_long_lcp(unsigned from, Side side, Lcp limit, unsigned slot) const;
  void set_side_list(std::span<const Position> samples, std::span<const Lcp> long_lcps,
                     Arena& arena);
  void drop_terminators_if_none(Arena& arena);

  Bits* terminators_ = nullptr;  // Null unless the chunk has a terminator.
  SideList side_;
  Strip bwt_{};
  Bits sampled_;
  std::uint8_t size_ = 0;
  std::uint8_t sample_count_ = 0;
  Strip lcps_{};
};

static_assert(sizeof(Chunk) == 4 * kCacheLine);

}  // namespace sufx
