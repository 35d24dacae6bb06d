// A suffix tree flattened into suffix and LCP arrays, restricted to its long repeats.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "ds/memory/mapping.h"
#include "ds/sort/prefix_sort.h"
#include "indexer/read/joined_text.h"
#include "indexer/text/characters.h"
#include "indexer/tree/fm_index.h"

namespace sufx {

/// Holds, in rank order, the leaves whose LCP with a neighbour is at least a minimum, `least`.
class FlatTree {
 public:
  /// Builds from the suffix array of `text`. For characters, it drops the leaves that end
  /// inside a character and shortens the LCPs that begin inside one. Throws `Error` if the BWT and
  /// `text` disagree. O(n).
  [[nodiscard]] static FlatTree of_bytes(SuffixArray sorted, const JoinedText& text, Unit unit,
                                         Depth least, const std::stop_token& stop);
  /// Builds by growing a tree of `symbols` on the general POLP.
  [[nodiscard]] static FlatTree of_symbols(std::u32string_view symbols, const Bounds& documents,
                                           Depth least, const Monitor& monitor);

  [[nodiscard]] Rank size() const { return static_cast<Rank>(right_diverse_.size()); }
  /// Where each leaf's prefix ends.
  [[nodiscard]] std::span<const Position> ends() const { return ends_.span().first(size()); }
  /// Returns a leaf's LCP with the next leaf, or 0 if that is below the minimum.
  [[nodiscard]] Depth lcp_after(Rank leaf) const { return lcps_[leaf]; }
  /// Whether the BWT symbols of `leaf` and the previous leaf differ, or either is a terminator.
  [[nodiscard]] bool is_right_diverse(Rank leaf) const { return right_diverse_[leaf]; }

 private:
  FlatTree(MappedArray<Position> ends, MappedArray<Depth> lcps)
      : ends_(std::move(ends)), lcps_(std::move(lcps)) {}

  /// Adds the next leaf of the whole tree. `depth` is its LCP with the previous one: at least the
  /// minimum, or 0. From the leaf's own rank on, only its end is overwritten.
  void add(Position end, Depth depth, bool is_right_diverse);

  MappedArray<Position> ends_;
  MappedArray<Depth> lcps_;
  std::vector<bool> right_diverse_;
  bool last_is_alone_ = false;  // If so, the next leaf may replace the last.
};

}  // namespace sufx
