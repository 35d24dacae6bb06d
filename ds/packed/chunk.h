// A leaf of the packed POLP: up to 256 consecutive entries, scanned whole by SIMD kernels.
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
#include "ds/simd/bits.h"

namespace sufx {

/// What a branch records about one child.
struct Summary {
  Rank size = 0;
  Depth least_depth = kUnboundedDepth;
  SymbolCounts members{};
};

/// An entry takes a byte for its symbol and a byte for its depth with the next entry. A depth of
/// `kLong` or more is written as `kLong` and kept exactly in a side list. A range minimum needs
/// that list only if every depth in the range is long, and then they are adjacent in it.
///
/// `simd` is a set of kernels. Every operation is O(`kCapacity`).
class alignas(kCacheLine) Chunk {
 public:
  static constexpr unsigned kCapacity = Bits::kSize;
  static constexpr unsigned kHalf = kCapacity / 2;
  static constexpr std::uint8_t kLong = UINT8_MAX;

  [[nodiscard]] unsigned size() const { return size_; }

  /// The subset of the entry at `index`; none for a blank.
  [[nodiscard]] std::optional<Symbol> symbol(unsigned index) const {
    if (symbols_[index] == kBlank && blanks_ != nullptr && blanks_->test(index)) return {};
    return symbols_[index];
  }

  [[nodiscard]] std::optional<Position> sample(unsigned index) const {
    if (!sampled_.test(index)) return std::nullopt;
    return samples_.values()[sampled_.count_below(index)];
  }

  /// How many entries up to and including `last` are members of `symbol`.
  [[nodiscard]] unsigned count_through(const auto& simd, unsigned last, Symbol symbol) const {
    unsigned count = simd.count_through(symbols_.data(), last, symbol);
    if (symbol == kBlank && blanks_ != nullptr) count -= blanks_->count_below(last + 1);
    return count;
  }

  /// The members of `symbol`. Bits from `size()` up mean nothing.
  [[nodiscard]] Bits members(const auto& simd, Symbol symbol) const {
    Bits bits = simd.equal(symbols_.data(), symbol);
    if (symbol == kBlank && blanks_ != nullptr) bits.reset(*blanks_);
    return bits;
  }

  /// The depth between the entry at `index` and the next, which may be in the next chunk.
  [[nodiscard]] Depth depth(const auto& simd, unsigned index) const {
    if (depths_[index] < kLong) return depths_[index];
    return long_depths_.values()[long_before(simd, index)];
  }

  /// The least of the depths at [`begin`, `end`); `kUnboundedDepth` if there are none.
  [[nodiscard]] Depth least_depth(const auto& simd, unsigned begin, unsigned end) const {
    if (begin == end) return kUnboundedDepth;
    const std::uint8_t least = simd.minimum(depths_.data(), begin, end - 1);
    if (least < kLong) return least;
    return std::ranges::min(long_depths_.values().subspan(long_before(simd, begin), end - begin));
  }

  /// The index of the nearest depth that is at most `limit`: below `from` for the left side, from
  /// `from` up for the right.
  [[nodiscard]] std::optional<unsigned> find_depth(const auto& simd, unsigned from, Side side,
                                                   Depth limit) const {
    if (limit >= kLong) return find_long_depth(from, side, limit, long_before(simd, from));
    const Bits low = simd.at_most(depths_.data(), static_cast<std::uint8_t>(limit));
    return side == Side::kLeft ? low.last_below(from) : low.first_in(from, size_);
  }

  /// Adds an entry at `index`, which is at least 1. The depth that stood between its neighbours
  /// stays between it and the neighbour that `link` does not name.
  void insert(const auto& simd, unsigned index, Link link, std::optional<Symbol> symbol,
              Arena& arena) {
    assert(index >= 1 && index <= size_ && size_ < kCapacity);
    const unsigned gap = link.side == Side::kLeft ? index - 1 : index;
    if (link.depth >= kLong) long_depths_.insert(long_before(simd, gap), link.depth, arena);
    simd.insert_byte(depths_.data(), gap, narrow(link.depth));
    simd.insert_byte(symbols_.data(), index, symbol.value_or(kBlank));
    simd.insert_bit(sampled_, index);
    if (blanks_ != nullptr) simd.insert_bit(*blanks_, index);
    if (!symbol) mark_blank(index, arena);
    ++size_;
  }

  /// Makes the blank at `index` a member of `symbol`.
  void join(unsigned index, Symbol symbol, Arena& arena);

  /// Gives a sample to an entry that has none.
  void add_sample(unsigned index, Position position, Arena& arena) {
    assert(!sampled_.test(index));
    samples_.insert(sampled_.count_below(index), position, arena);
    sampled_.set(index);
  }

  /// Makes the entry at `index`, whose symbol is 0, a blank.
  void mark_blank(unsigned index, Arena& arena);

  /// Fills an empty chunk with members that have no samples.
  void assign(std::span<const Symbol> symbols, std::span<const Depth> depths, Arena& arena);

  /// Moves the upper half of the entries to the empty chunk `right`.
  void split(Chunk& right, Arena& arena);

  /// Appends the entries at [`begin`, `end`) to `slice`.
  void read(unsigned begin, unsigned end, Slice& slice) const;

  [[nodiscard]] Summary summary() const;
  [[nodiscard]] bool is_consistent() const;

  /// The half of the symbols that has `index`. Blanks read as 0.
  [[nodiscard]] const Symbol* half_with(unsigned index) const {
    return symbols_.data() + (index & kHalf);
  }

  /// These read the chunk's header, so that should be in the cache already.
  void prefetch_samples() const { prefetch(samples_.values().data()); }
  void prefetch_long_depths() const {
    prefetch(long_depths_.values().data(), long_depths_.values().size_bytes());
  }

 private:
  /// What a blank holds in place of a symbol. Only queries for this value look at `blanks_`.
  static constexpr Symbol kBlank = 0;

  static std::uint8_t narrow(Depth depth) {
    return static_cast<std::uint8_t>(std::min<Depth>(depth, kLong));
  }

  [[nodiscard]] unsigned long_before(const auto& simd, unsigned index) const {
    return index == 0 ? 0 : simd.count_through(depths_.data(), index - 1, kLong);
  }

  [[nodiscard]] std::optional<unsigned> find_long_depth(unsigned from, Side side, Depth limit,
                                                        unsigned slot) const;
  void drop_blanks_if_none(Arena& arena);

  Bits sampled_;
  Bits* blanks_ = nullptr;  // Null in the many chunks that have none.
  SideList samples_;
  SideList long_depths_;
  std::uint16_t size_ = 0;
  alignas(kCacheLine) std::array<Symbol, kCapacity> symbols_{};
  std::array<std::uint8_t, kCapacity> depths_{};
};

static_assert(sizeof(Chunk) == 9 * kCacheLine);

}  // namespace sufx
