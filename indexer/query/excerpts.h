// Chooses parts of a pattern such that every hit contains one of them exactly.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "indexer/query/near_pattern.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// By the pigeonhole principle, k edits cannot touch all of k + 1 disjoint parts.
struct Excerpts {
  /// The parts are views of the pattern's text.
  std::vector<std::string_view> parts;
  /// The parts' occurrences per byte of text, if the text was sampled.
  std::optional<double> density;
};

/// Cuts the pattern so that the parts occur seldom, by their counts in the largest segments.
[[nodiscard]] Excerpts choose_excerpts(const IndexReader& index, const NearPattern& pattern);

}  // namespace sufx
