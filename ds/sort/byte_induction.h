// The two scans of induced sorting, for documents of bytes.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "ds/sort/bounds.h"
#include "ds/sort/lms.h"

namespace sufx {

/// Each prefix is placed together with its BWT symbol, which tells the scans which of them places
/// its successor. So a position needs no flag and may use all its bits, and the BWT comes free.
class ByteInduction {
 public:
  /// `ends` and `rows.bwt` have an element for each row. All arguments must outlive the object.
  ByteInduction(std::span<const Symbol> text, const Bounds& documents, const LmsEnds& lms,
                std::span<Position> ends, Slice& rows, Pulse& pulse);

  /// Sorts the LMS prefixes by their LMS substrings, into the first rows after the empty prefixes.
  void sort_substrings();
  /// Given the LMS prefixes in order in those rows, fills all the rows and lists the terminators.
  void sort_prefixes();

 private:
  static constexpr std::size_t kBlock = 4096;
  static constexpr std::size_t kAhead = 64;

  void induce();
  template <int kDirection, class Wanted>
  void scan(Rank from, const Rank& limit, Wanted wanted);
  template <int kDirection>
  void place_successors(std::size_t count);

  std::span<const Symbol> text_;
  const Bounds& documents_;
  const LmsEnds& lms_;
  std::span<Position> ends_;
  Slice& rows_;
  Pulse& pulse_;

  // By last byte: the first row, the first row of the LMS seeds, and the next row to fill.
  std::array<Rank, kSymbols + 1> buckets_{};
  SymbolCounts seeds_{};
  SymbolCounts next_{};
  std::array<Position, kBlock> block_{};  // Prefixes whose successors are to be placed.
};

}  // namespace sufx
