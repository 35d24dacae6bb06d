// The sorted list of a text's prefixes, as searches see it, whether in memory or in a file.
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

/// An entry knows its position if that is a multiple of this or the end of its document.
inline constexpr Position kSampleRate = 32;

/// A text's `char` or `char32_t` as the unsigned value that it sorts by.
template <class Char>
using LetterOf = std::conditional_t<sizeof(Char) == 1, Symbol, char32_t>;

/// Has an entry for every prefix of every document, the empty ones too, sorted by reading
/// backwards. A document's start reads as smaller than any letter and than the start of any later
/// document. So the occurrences of a pattern are one interval: the prefixes that end with it.
///
/// A position is an offset into all the documents laid end to end. An entry's is where it ends.
template <class Char>
class BasicFmIndex {
 public:
  using Letter = LetterOf<Char>;
  using View = std::basic_string_view<Char>;

  virtual ~BasicFmIndex() = default;

  [[nodiscard]] virtual Rank size() const = 0;

  /// Where the prefixes from `boundary` on would begin, with `letter` appended to each that it
  /// follows. `boundary` may be `size()`.
  [[nodiscard]] virtual Rank extend(Rank boundary, Letter letter) const = 0;

  [[nodiscard]] virtual std::optional<Position> sampled_position(Rank entry) const = 0;

  /// The prefix that is one letter longer. `entry` is not a whole document.
  [[nodiscard]] virtual Rank lf(Rank entry) const = 0;

  /// The prefixes that end with `pattern`: one for each occurrence. At most two calls of `extend`
  /// per letter.
  [[nodiscard]] Interval find(View pattern) const { return find(pattern, {0, size()}); }
  /// Goes on from what an earlier call has `found`, as if its pattern had `more` at its end.
  [[nodiscard]] Interval find(View more, Interval found) const;

  /// What `find` gives for each of `letters` after `found`. All beginnings are worked out before
  /// all ends, so a stored list reads two pages in all. An empty result may lie anywhere.
  [[nodiscard]] std::vector<Interval> find_each(std::span<const Letter> letters,
                                                Interval found) const;

  /// The positions of `entries`, ascending. Fewer than `kSampleRate` steps for each, taken
  /// together and in order of rank, so that neighbours share what they read.
  [[nodiscard]] std::vector<Position> positions(Interval entries) const;

 protected:
  BasicFmIndex() = default;
  BasicFmIndex(const BasicFmIndex&) = default;
  BasicFmIndex& operator=(const BasicFmIndex&) = default;

  /// Called when steps lead to no sample, or to an impossible one.
  [[noreturn]] virtual void report_damage() const = 0;
};

extern template class BasicFmIndex<char>;
extern template class BasicFmIndex<char32_t>;
using FmIndex = BasicFmIndex<char>;

}  // namespace sufx
