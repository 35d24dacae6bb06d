// Covers an index with trees that a query can be streamed through, one at a time.
#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "indexer/read/load_tree.h"
#include "indexer/tree/inversion.h"

namespace sufx {

/// Returns the parts of each tree, such that any `window` bytes of a live document lie within one
/// part. Most trees are stored segments. The rest hold the live text of other segments, groups of
/// segments under `smallest` bytes, unindexed text, and the text around each seam.
[[nodiscard]] std::vector<std::vector<Part>> cover_with_trees(const IndexReader& index,
                                                              std::uint64_t window,
                                                              std::uint64_t smallest);

/// One tree of `cover_with_trees`, in memory. Thread-safe.
class Reference {
 public:
  /// `parts` must outlive the reference.
  Reference(const IndexReader& index, std::span<const Part> parts)
      : parts_(parts), tree_(tree_of(index, parts)) {}

  [[nodiscard]] const PackedTree& tree() const { return tree_; }

  /// Locates the last `length` bytes of the prefix at `leaf`. Calls walk to a suffix-array sample
  /// until that has cost about as much as inverting the whole BWT, and then they invert it.
  [[nodiscard]] Part end_of(Rank leaf, Depth length) const;

 private:
  std::span<const Part> parts_;
  PackedTree tree_;
  mutable std::atomic<std::uint64_t> asked_ = 0;
  mutable std::once_flag inverted_;
  mutable std::optional<Inversion> inversion_;
};

}  // namespace sufx
