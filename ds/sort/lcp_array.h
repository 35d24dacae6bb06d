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
/// Short LCPs come from comparing the text. Of the long ones only the *irreducible* are compared,
/// those between rows whose BWT symbols differ, and the others follow from them. Kärkkäinen,
/// Manzini and Puglisi ("Permuted Longest-Common-Prefix Array") show that they add up to at most 2
/// × size × log2(size) bytes, which is under eight words for each row.
[[nodiscard]] std::optional<Position> replace_by_lcps(std::span<Position> cells, const Slice& rows,
                                                      std::string_view text,
                                                      const Bounds& documents, Pulse& pulse);

}  // namespace sufx
