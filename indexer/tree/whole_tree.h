// A whole suffix tree as flat arrays, from a stored BWT or from the text alone.
#pragma once

#include <span>
#include <stop_token>
#include <string_view>

#include "ds/sort/prefix_sort.h"
#include "sufx/tree_types.h"

namespace sufx {

/// Returns a pulse that throws the `Error` of a stop once one is requested.
[[nodiscard]] Pulse stoppable_pulse(const std::stop_token& stop);

/// The BWT and LCP array that the online tree would have for the same documents.
struct WholeTree {
  /// Computes the LCPs in the memory of `sorted.ends`. O(size). Throws `Error` if the BWT does not
  /// agree with the text.
  [[nodiscard]] static WholeTree of(SuffixArray sorted, std::string_view text,
                                    const Bounds& documents, Pulse& pulse);

  /// `documents` are those given to `of`. O(size).
  [[nodiscard]] TreeFigures figures(const Bounds& documents) const;

  Slice rows;
  /// Each row's LCP with the next.
  MappedArray<Lcp> lcps;
  /// The end of a prefix with the maximum LCP.
  Position longest_repeat_end = 0;
};

}  // namespace sufx
