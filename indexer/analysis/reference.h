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

/// The text of one tree: the live parts of a range of the stream, or the text around some seams.
struct TreeText {
  Range range;
  std::vector<Part> around_seams;

  /// O(extents in the range).
  [[nodiscard]] std::vector<Part> parts(const IndexReader& index) const;
};

/// Returns trees such that any `window` bytes of a live document lie within one part of one. Most
/// are stored segments. The rest hold groups of segments under `smallest` bytes, unindexed text,
/// and the text around each seam, even within a group.
[[nodiscard]] std::vector<TreeText> cover_with_trees(const IndexReader& index, std::uint64_t window,
                                                     std::uint64_t smallest);

/// One tree of `cover_with_trees`, in memory. Thread-safe.
class Reference {
 public:
  /// The arguments are as for `tree_of`.
  Reference(const IndexReader& index, std::vector<Part> parts, bool folds_bases)
      : parts_(std::move(parts)), tree_(tree_of(index, parts_, folds_bases)) {}

  [[nodiscard]] const PackedTree& tree() const { return tree_; }

  /// Locates the last `length` bytes of the prefix at `leaf`. Calls walk to a suffix-array sample
  /// until that has cost about as much as inverting the whole BWT, and then they invert it.
  [[nodiscard]] Part end_of(Rank leaf, Depth length) const;

 private:
  std::vector<Part> parts_;
  PackedTree tree_;
  mutable std::atomic<std::uint64_t> asked_ = 0;
  mutable std::once_flag inverted_;
  mutable std::optional<Inversion> inversion_;
};

}  // namespace sufx
