// Choosing the parts of a pattern of which every hit must have one unchanged.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "indexer/query/near_pattern.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// k edits cannot touch all of k + 1 parts that do not overlap.
struct Excerpts {
  /// They point into the pattern's text.
  std::vector<std::string_view> parts;
  /// Their occurrences for each byte of the text, if that was sampled.
  std::optional<double> density;
};

/// Cuts the pattern so that the parts occur seldom, by their counts in the largest segments.
[[nodiscard]] Excerpts choose_excerpts(const IndexReader& index, const NearPattern& pattern);

}  // namespace sufx
