// Where an index's bytes go, and what its trees know.
#pragma once

#include <cstdint>

#include "indexer/store/index_reader.h"
#include "sufx/tree_types.h"

namespace sufx {

/// The parts add up to `total`.
struct FileSizes {
  std::uint64_t total = 0;
  std::uint64_t frames = 0;
  std::uint64_t segments = 0;
  /// With the header and the manifest.
  std::uint64_t catalogue = 0;
  /// What earlier commits wrote and this one no longer uses.
  std::uint64_t dead = 0;
};

/// Reads nothing. O(segments).
[[nodiscard]] FileSizes file_sizes(const IndexReader& index);

/// Each segment is a tree of its own, so these are sums, and the longest repeat within any one.
/// They include hidden text, and a writer's trees. Reads one block a segment.
[[nodiscard]] TreeFigures tree_figures(const IndexReader& index);

}  // namespace sufx
