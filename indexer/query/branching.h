// Searches an FM-index for a pattern with errors, by following each way that the text goes on.
//
// These are the suffix filters of Kärkkäinen and Na (2007). Cut the pattern into k + 1 parts. A hit
// with k errors has a part from which on it has no error in the first part, at most one in the
// first two, and so on. So each search begins exactly, and branches only where few rows are left.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "indexer/query/spellings.h"
#include "indexer/store/stored_segment.h"

namespace sufx {

struct LoosePattern {
  /// The search is not worth trying with more errors.
  static constexpr std::size_t kMostEdits = 7;

  /// For each symbol, the bytes that match it.
  std::vector<std::string> symbols;
  std::size_t most_edits = 0;
  EditKinds kinds = EditKinds::kAll;
  /// Whether a byte beyond ASCII may begin a longer symbol. A branch that takes one ends there.
  bool has_characters = false;
};

/// Appends strings that occur, such that each hit of `pattern` within a document of the segment
/// has an occurrence of one of them. Its work, in the unit of costs.h, is taken off `budget`. It
/// returns false if that runs out, or if the pattern allows too many errors.
[[nodiscard]] bool branch(const StoredSegment& fm_index, const LoosePattern& pattern,
                          std::int64_t& budget, std::vector<Spelling>& found);

/// Leaves each row of `found` in just one spelling.
void drop_nested(std::vector<Spelling>& found);

}  // namespace sufx
