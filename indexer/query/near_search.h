// Searching with edits.
#pragma once

#include "indexer/query/hit_stream.h"

namespace sufx {

/// The segments propose where an excerpt of a pattern occurs, a scan takes over where that is too
/// often, and the text round each place is confirmed by extensions. The hits of several patterns
/// are gathered in memory first.
///
/// The stream may only start at, or skip to, the start of a line.
[[nodiscard]] std::unique_ptr<HitStream> find_near(const SearchScope& scope, Wanted wanted,
                                                   Strategy strategy);

}  // namespace sufx
