// The stretches of queries that are matched together, whichever way that is done.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "indexer/analysis/fragments.h"
#include "indexer/analysis/match_ends.h"

namespace sufx {

/// A part of a query, which is matched by itself.
struct Stretch {
  std::uint64_t query = 0;
  std::uint64_t offset = 0;
  std::string text;

  /// Returns the match of `part` with the bytes of `text` before `end`.
  [[nodiscard]] Fragment match(std::uint64_t end, const Part& part) const {
    return {query, offset + end - part.size, part};
  }
  /// Records a match as one of the query with itself, so that all that touch are joined.
  [[nodiscard]] Fragment covered(std::uint64_t end, std::uint64_t length) const {
    return match(end, {{}, offset + end - length, length});
  }
};

struct MatchBatch {
  const IndexReader& index;
  std::span<const Stretch> stretches;
  Depth least;
  MatchesWanted wanted;
  /// Receives the matches, or with `MatchesWanted::kLongest` the bytes that they cover.
  Fragments& fragments;
  /// Whether a way is to go on even where the next would be quicker.
  bool is_forced = false;
  /// Whether the text is compared as `fold_bases` spells it.
  bool folds_bases = false;
};

}  // namespace sufx
