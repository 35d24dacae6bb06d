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

/// With k edits allowed, a text takes O(k) extensions for each symbol by which it is longer than
/// the pattern, and O(k²) for each hit that is weighed.
class HitFinder {
 public:
  /// For each position of a text, and its end: whether a hit may begin there, and end there. With
  /// none, it may anywhere.
  struct Place {
    bool may_begin;
    bool may_end;
  };
  using Places = std::span<const Place>;

  /// `most_edits` is less than the size of `pattern`.
  HitFinder(std::u32string pattern, std::size_t most_edits, EditKinds kinds);

  /// A position at which some hit ends.
  [[nodiscard]] std::optional<std::size_t> any_end(std::u32string_view text,
                                                   Places places = {}) const;

  /// What remains after taking, again and again, the best hit that overlaps none taken: the one
  /// with the fewest edits, then the length nearest the pattern's, then the leftmost, then the
  /// shortest. In order.
  [[nodiscard]] std::vector<Hit> best(std::u32string_view text, Places places = {}) const;

  /// No hit is longer.
  [[nodiscard]] std::size_t longest_hit() const { return pattern_.size() + slack_; }
  /// More text cannot change whether `best` takes a hit that begins this far from the end.
  [[nodiscard]] std::size_t horizon() const;

 private:
  class Search;

  std::u32string pattern_;
  std::size_t most_edits_;
  std::size_t slack_;  // By how much a hit's length can differ from the pattern's.
};

}  // namespace sufx
