// An index as trees that a query can be streamed through, one at a time.
#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "indexer/read/load_tree.h"
#include "indexer/tree/inversion.h"

namespace sufx {

/// The parts for some trees, such that any `window` bytes of a live document lie within one part.
/// Most are segments as they are stored. The rest are what is live of other segments, segments
/// under `smallest` bytes taken together, text that has no segment, and the text round each seam.
[[nodiscard]] std::vector<std::vector<Part>> cover_with_trees(const IndexReader& index,
                                                              std::uint64_t window,
                                                              std::uint64_t smallest);

/// One of those trees, in memory. Many threads may use it.
class Reference {
 public:
  /// `parts` must outlive it.
  Reference(const IndexReader& index, std::span<const Part> parts)
      : parts_(parts), tree_(tree_of(index, parts)) {}

  [[nodiscard]] const PackedTree& tree() const { return tree_; }

  /// The last `length` bytes of the prefix at `leaf`. It walks to a sample, until that has cost
  /// about as much as finding every leaf's position at once.
  [[nodiscard]] Part end_of(Rank leaf, Depth length) const;

 private:
  std::span<const Part> parts_;
  PackedTree tree_;
  mutable std::atomic<std::uint64_t> asked_ = 0;
  mutable std::once_flag inverted_;
  mutable std::optional<Inversion> inversion_;
};

}  // namespace sufx
