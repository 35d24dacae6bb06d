// The substrings of a text that are within a few edits of a pattern, by Landau and Vishkin's
// method over longest common extensions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/edits.h"

namespace sufx {

/// With k edits allowed, a search takes O(k) extensions for each symbol by which the text is longer
/// than the pattern, and O(k²) for each candidate hit whose start is computed.
class HitFinder {
 public:
  /// Whether a hit may begin, and whether it may end, at one position. `Places` has an element for
  /// each position of the text and for its end, or is empty to allow hits anywhere.
  struct Place {
    bool may_begin;
    bool may_end;
  };
  using Places = std::span<const Place>;

  /// When two symbols match. Sets, whose members are bits, are compared one by one.
  enum class Likeness : std::uint8_t { kEqual, kSharedBit };

  /// `most_edits` is less than the size of `pattern`. Sets need insertions and deletions allowed.
  HitFinder(std::u32string pattern, std::size_t most_edits, EditKinds kinds,
            Likeness likeness = Likeness::kEqual);

  /// Returns a position at which some hit ends, if there is a hit.
  [[nodiscard]] std::optional<std::size_t> any_end(std::u32string_view text,
                                                   Places places = {}) const;

  /// Greedily selects non-overlapping hits, best first, and returns them in text order. The best
  /// hit has the fewest edits; ties go to the length nearest the pattern's, then the leftmost, then
  /// the shortest.
  [[nodiscard]] std::vector<Hit> best(std::u32string_view text, Places places = {}) const;

  /// Returns an upper bound on the length of a hit.
  [[nodiscard]] std::size_t longest_hit() const { return pattern_.size() + slack_; }
  /// Appending text cannot change whether `best` selects a hit that begins this far from the end.
  [[nodiscard]] std::size_t horizon() const;

 private:
  class Search;

  std::u32string pattern_;
  Likeness likeness_;
  std::size_t most_edits_;
  std::size_t slack_;  // The most by which a hit's length can differ from the pattern's.
};

}  // namespace sufx
