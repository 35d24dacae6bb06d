// String synchronizing sets under edits (Albert, "Longest Common Extension of a Dynamic String in
// Parallel Constant Time", definition 3.1 and section 4).
#pragma once

#include <cstdint>
#include <vector>

#include "sufx/range.h"
#include "sufx/sequence.h"

namespace sufx {

/// A sample of a text's windows of one length, chosen by their content alone. The sets of all
/// lengths are read off the sequence's own blocks, so they take no memory and an edit costs nothing
/// more.
///
/// - Consistency: of equal windows, in any sequences of one family, all are members or none is.
/// - Density: any `length / 2` consecutive windows include a member, unless the text between their
///   middles has a period of at most `length / 4`.
/// - Nesting: the middle of a member is the middle of a member for every shorter length.
/// - Sparseness: docs/papers.md gives the number of members that ordinary text has.
class SynchronizingSet {
 public:
  /// O(1). Throws `std::invalid_argument` if `length` is less than 2.
  SynchronizingSet(Sequence text, std::uint64_t length);

  /// Returns where the members start, as far as that is within `starts`, in order. It takes O(log
  /// n) blocks for each, and O(log² n) more.
  [[nodiscard]] std::vector<std::uint64_t> members(Range starts = {0, UINT64_MAX}) const;

  /// Returns a window's name. Two names are equal, in O(1), if and only if their windows are.
  [[nodiscard]] Sequence name(std::uint64_t start) const {
    return text_.substring(start, start + length_);
  }

 private:
  Sequence text_;
  std::uint64_t length_;
};

}  // namespace sufx
