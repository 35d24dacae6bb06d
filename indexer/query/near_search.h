// Searching with edits.
#pragma once

#include "indexer/query/hit_stream.h"

namespace sufx {

/// The FM-indexes locate the excerpts of a pattern. Where those are too frequent, branching or a
/// scan takes over. Then the text around each is verified by longest common extensions. The hits of
/// several patterns are gathered in memory first.
///
/// The stream may only start at, or skip to, the start of a line.
[[nodiscard]] std::unique_ptr<HitStream> find_near(const SearchScope& scope, Wanted wanted,
                                                   Strategy strategy);

}  // namespace sufx
