// Induced sorting of a reduced text, whose letters are the names of LMS substrings.
#pragma once

#include <span>

#include "ds/packed/types.h"
#include "ds/sort/pulse.h"

namespace sufx {

/// Cells [`size`, 2 × `size`) hold one document, whose letters are below `names`, and one more cell
/// follows them. This fills cells [0, `size`) with the ends of the document's non-empty prefixes,
/// in colexicographic order. `size` is below 2^31. O(`size`), with two more cells per name.
void sort_reduced_text(std::span<Position> cells, Rank size, Rank names, Pulse& pulse);

}  // namespace sufx
