// The sorted list of a text's prefixes, as searches see it, whether in memory or in a file.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "ds/packed/types.h"

namespace sufx {

/// An entry knows its position if that is a multiple of this or the end of its document.
inline constexpr Position kSampleRate = 32;

/// The entries from `begin` up to, but without, `end`.
struct Interval {
  Rank begin = 0;
  Rank end = 0;

  [[nodiscard]] Rank size() const { return end - begin; }
  friend bool operator==(const Interval&, const Interval&) = default;
};

/// Has an entry for every prefix of every document, the empty ones too, sorted by reading
/// backwards. A document's start reads as smaller than any byte and than the start of any later
/// document. So the occurrences of a pattern are one interval: the prefixes that end with it.
///
/// A position is an offset into all the documents laid end to end. An entry's is where it ends.
class PrefixList {
 public:
  virtual ~PrefixList() = default;

  [[nodiscard]] virtual Rank size() const = 0;

  /// Where the prefixes from `boundary` on would begin, with `symbol` appended to each that it
  /// follows. `boundary` may be `size()`.
  [[nodiscard]] virtual Rank extend(Rank boundary, Symbol symbol) const = 0;

  [[nodiscard]] virtual std::optional<Position> sampled_position(Rank entry) const = 0;

  /// The prefix that is one byte longer. `entry` is not a whole document.
  [[nodiscard]] virtual Rank next(Rank entry) const = 0;

  /// The prefixes that end with `pattern`: one for each occurrence. At most two calls of `extend`
  /// per byte.
  [[nodiscard]] Interval find(std::string_view pattern) const { return find(pattern, {0, size()}); }
  /// Goes on from what an earlier call has `found`, as if its pattern had `more` at its end.
  [[nodiscard]] Interval find(std::string_view more, Interval found) const;

  /// The positions of `entries`, ascending. Fewer than `kSampleRate` steps for each, taken
  /// together and in order of rank, so that neighbours share what they read.
  [[nodiscard]] std::vector<Position> positions(Interval entries) const;

 protected:
  PrefixList() = default;
  PrefixList(const PrefixList&) = default;
  PrefixList& operator=(const PrefixList&) = default;

  /// Called when steps lead to no sample, or to an impossible one.
  [[noreturn]] virtual void report_damage() const = 0;
};

}  // namespace sufx
