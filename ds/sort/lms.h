// The LMS prefixes and LMS substrings of induced sorting. prefix_sort.h defines them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "ds/memory/prefetch.h"
#include "ds/packed/types.h"
#include "ds/simd/bits.h"
#include "ds/sort/pulse.h"

namespace sufx {

/// The ends of a text's LMS prefixes, as one bit per position.
class LmsEnds {
 public:
  /// `starts` are those of the text's documents, none of which is empty. O(size).
  template <class Letter>
  LmsEnds(std::span<const Letter> text, std::span<const Position> starts);

  /// A batch has fewer than twice this many ends.
  static constexpr std::size_t kBatch = 256;

  [[nodiscard]] Rank count() const { return count_; }

  /// Calls `visit(ends)` with ascending batches of a few hundred ends, which suit prefetching.
  template <class Visit>
  void for_each_batch(Visit visit) const {
    std::array<Position, kBatch + 64> ends;
    std::size_t count = 0;
    for (std::size_t word = 0; word < words_.size(); ++word) {
      for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1)
        ends[count++] =
            static_cast<Position>(word * 64 + 1) + static_cast<Position>(std::countr_zero(bits));
      if (count >= kBatch || word + 1 == words_.size())
        visit(std::span<const Position>(ends).first(std::exchange(count, 0)));
    }
  }
  template <class Visit>
  void for_each(Visit visit) const {
    for_each_batch([&](std::span<const Position> ends) { std::ranges::for_each(ends, visit); });
  }

  /// Returns the nearest end before `end`, or 0. O(1 + distance / 64).
  [[nodiscard]] Position before(Position end) const {
    std::size_t word = (end - 1) / 64;
    std::uint64_t bits = words_[word] & ((std::uint64_t{1} << (end - 1) % 64) - 1);
    while (bits == 0 && word > 0) bits = words_[--word];
    return static_cast<Position>(word * 64 + std::bit_width(bits));
  }
  void fetch(Position end) const { prefetch<Cache::kOuter>(&words_[end / 64]); }

 private:
  using Flags = std::array<std::uint8_t, 64>;

  /// Packs bytes that are 0 or 1 into bits.
  static std::uint64_t pack(const Flags& flags) {
    std::uint64_t bits = 0;
    for (std::size_t at = 0; at < flags.size(); at += 8) bits |= pack_eight(&flags[at]) << at;
    return bits;
  }

  std::vector<std::uint64_t> words_;  // Bit i stands for the prefix whose last letter is at i.
  Rank count_ = 0;
};

// A prefix is of type S if its last letter is less than the one before, or is equal and the shorter
// prefix is of type S. That is the rule of a carry, so one addition finds the types of 64 prefixes.
template <class Letter>
LmsEnds::LmsEnds(std::span<const Letter> text, std::span<const Position> starts)
    : words_(text.size() / 64 + 2) {
  auto start = starts.begin();
  std::uint64_t carry = 0;
  for (std::size_t begin = 0; begin < text.size(); begin += 64) {
    Flags less{};
    Flags equal{};
    const auto compare = [&](std::size_t from, std::size_t to) {
      for (std::size_t at = from; at < to; ++at) {
        less[at] = text[begin + at] < text[begin + at - 1];
        equal[at] = text[begin + at] == text[begin + at - 1];
      }
    };
    if (begin > 0 && begin + 64 <= text.size()) {
      compare(0, 64);  // The compiler turns a loop of fixed length into SIMD code.
    } else {
      compare(begin == 0 ? 1 : 0, std::min<std::size_t>(64, text.size() - begin));
    }
    std::uint64_t inside = ~std::uint64_t{0};
    for (; start != starts.end() && *start < begin + 64; ++start)
      inside &= ~(std::uint64_t{1} << *start % 64);
    const std::uint64_t generates = pack(less) & inside;
    const std::uint64_t propagates = pack(equal) & inside;
    const std::uint64_t sum = (generates | propagates) + generates + carry;
    words_[begin / 64] = generates | (propagates & ~sum);
    carry = words_[begin / 64] >> 63U;
  }
  for (std::size_t word = 0; word + 1 < words_.size(); ++word)
    words_[word] &= ~(words_[word] >> 1U | words_[word + 1] << 63U);
  // A whole document has no longer prefix, so it is not LMS.
  const auto clear = [&](std::size_t end) {
    if (end > 0) words_[(end - 1) / 64] &= ~(std::uint64_t{1} << (end - 1) % 64);
  };
  std::ranges::for_each(starts, clear);
  clear(text.size());
  for (const std::uint64_t word : words_) count_ += static_cast<Rank>(std::popcount(word));
}

/// With m LMS prefixes, `cells` begins with their ends in the order of their LMS substrings. This
/// writes the reduced text to cells [m, 2m), and returns the number of names. `start_of(end)` is
/// the start of a prefix's document. `cells` is as long as `text`. O(size).
template <class Letter, class StartOf>
Rank name_by_comparing(std::span<const Letter> text, const LmsEnds& lms, StartOf start_of,
                       std::span<Position> cells, Pulse& pulse) {
  constexpr std::size_t kAhead = 48;
  const std::span sorted = cells.first(lms.count());
  const std::span names = cells.subspan(lms.count());  // LMS prefixes end at least 2 apart.
  Rank count = 0;
  std::span<const Letter> last;
  pulse.in_blocks(sorted.size(), [&](std::size_t from, std::size_t to) {
    for (std::size_t rank = from; rank < to; ++rank) {
      const Position later = sorted[std::min(rank + kAhead, sorted.size() - 1)];
      prefetch<Cache::kOuter>(&text[later - 1]);
      prefetch<Cache::kOuter>(&text[later - std::min(later, 4U)]);
      prefetch<Cache::kOuter>(&names[later / 2]);
      lms.fetch(later);
      const Position end = sorted[rank];
      const Position before = lms.before(end);
      // The first substring of a document includes its start, so it equals no other.
      const auto substring =
          before > start_of(end) ? text.subspan(before - 1, end - before + 1) : text.first(0);
      const bool is_same =
          !last.empty() && last.size() == substring.size() &&
          std::mismatch(last.rbegin(), last.rend(), substring.rbegin()).first == last.rend();
      count += is_same ? 0 : 1;
      names[end / 2] = count - 1;
      last = substring;
    }
  });
  auto next = names.begin();
  lms.for_each([&](Position end) { *next++ = names[end / 2]; });
  return count;
}

/// With m LMS prefixes, `cells` begins with the sorted ends of the reduced text's prefixes. This
/// replaces each by the end of its LMS prefix, using cells [m, 2m). O(size).
inline void restore_lms_ends(const LmsEnds& lms, std::span<Position> cells, Pulse& pulse) {
  constexpr std::size_t kAhead = 96;
  Position* const ends = cells.data() + lms.count();
  Position* next = ends;
  lms.for_each([&](Position end) { *next++ = end; });
  pulse.in_blocks(lms.count(), [&](std::size_t from, std::size_t to) {
    for (std::size_t rank = from; rank < to; ++rank) {
      prefetch<Cache::kOuter>(&ends[cells[std::min(rank + kAhead, to - 1)] - 1]);
      cells[rank] = ends[cells[rank] - 1];
    }
  });
}

}  // namespace sufx
