// The FM-index interface that searches use, for both an in-memory tree and a stored segment.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "ds/packed/types.h"
#include "sufx/tree_types.h"

namespace sufx {

/// The string depth of a node, which is the LCP of the leaves below it.
using Depth = Lcp;

/// A text's `char` or `char32_t` as the unsigned value that it sorts by.
template <class Char>
using LetterOf = std::conditional_t<sizeof(Char) == 1, Symbol, char32_t>;

/// The BWT has an entry (a row) for every prefix of every document, including the empty ones, in
/// colexicographic order. A document's start compares less than any letter and than the start of
/// any later document. So a pattern's occurrences are one interval: the prefixes that end with it.
///
/// A position is an offset into the concatenated documents. An entry's position is where its prefix
/// ends, which is its suffix-array value.
template <class Char>
class BasicFmIndex {
 public:
  using Letter = LetterOf<Char>;
  using View = std::basic_string_view<Char>;

  virtual ~BasicFmIndex() = default;

  [[nodiscard]] virtual Rank size() const = 0;

  /// One backward-search step: maps an interval's `boundary` for a pattern to the same boundary for
  /// that pattern with `letter` appended. `boundary` may be `size()`.
  [[nodiscard]] virtual Rank extend(Rank boundary, Letter letter) const = 0;

  [[nodiscard]] virtual std::optional<Position> sampled_position(Rank entry) const = 0;

  /// The LF mapping: returns the prefix that is one letter longer. `entry` is not a terminator.
  [[nodiscard]] virtual Rank lf(Rank entry) const = 0;

  /// Returns the prefixes that end with `pattern`, one for each occurrence. Calls `extend` at most
  /// twice per letter.
  [[nodiscard]] Interval find(View pattern) const { return find(pattern, {0, size()}); }
  /// Continues the search that returned `found`, as if `more` were appended to its pattern.
  [[nodiscard]] Interval find(View more, Interval found) const;

  /// Extends `found` by each of `letters` separately. All lower bounds are computed before all
  /// upper bounds, so a stored segment reads only two pages. An empty interval may have any bounds.
  [[nodiscard]] std::vector<Interval> find_each(std::span<const Letter> letters,
                                                Interval found) const;

  /// Returns the positions of `entries`, ascending. Each takes fewer than `kSampleRate` LF steps.
  /// The steps are batched in order of rank, so that neighbours share what they read.
  [[nodiscard]] std::vector<Position> positions(Interval entries) const;

  /// Reports damage unless `inner` lies within `outer`.
  void require_nested(Interval inner, Interval outer) const {
    if (inner.begin < outer.begin || inner.end > outer.end) report_damage();
  }

 protected:
  BasicFmIndex() = default;
  BasicFmIndex(const BasicFmIndex&) = default;
  BasicFmIndex& operator=(const BasicFmIndex&) = default;

  /// Called when the index proves inconsistent, as when LF steps reach no valid sample.
  [[noreturn]] virtual void report_damage() const = 0;
};

extern template class BasicFmIndex<char>;
extern template class BasicFmIndex<char32_t>;
using FmIndex = BasicFmIndex<char>;

}  // namespace sufx
