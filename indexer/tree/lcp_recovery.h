// Recovers the LCP array of a stored BWT from its text.
#pragma once

#include <stop_token>
#include <string_view>

#include "ds/packed/types.h"
#include "indexer/tree/inversion.h"

namespace sufx {

/// Replaces each of `inversion.positions` by that entry's LCP with the next, and returns the
/// position of an entry with the maximum LCP. Throws `Error` if an entry's BWT symbol is not the
/// byte that follows its prefix in `text`.
///
/// Short LCPs come from comparing the text. Long ones start from a lower bound given by the next
/// sample, as in the sparse permuted LCP array of Kärkkäinen, Manzini and Puglisi, which limits the
/// comparisons to O(size × sample rate) bytes on any text.
Position recover_lcps(const Slice& entries, std::string_view text, Inversion& inversion,
                      const std::stop_token& stop = {});

}  // namespace sufx
