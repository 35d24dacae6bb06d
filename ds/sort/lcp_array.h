// The LCP array, from the suffix array and the text.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "ds/sort/bounds.h"
#include "ds/sort/pulse.h"

namespace sufx {

/// `cells` has the end of each row's prefix. This replaces each by that row's LCP with the next,
/// and returns the end of a prefix with the maximum LCP. It returns nothing if a row's BWT symbol
/// is not the byte that follows its prefix in `text`.
///
/// Short LCPs come from comparing the text. Long ones start from a lower bound given by the next
/// sample, as in the sparse permuted LCP array of Kärkkäinen, Manzini and Puglisi, which limits the
/// comparisons to O(size × sample rate) bytes on any text.
[[nodiscard]] std::optional<Position> replace_by_lcps(std::span<Position> cells, const Slice& rows,
                                                      std::string_view text,
                                                      const Bounds& documents, Pulse& pulse);

}  // namespace sufx
