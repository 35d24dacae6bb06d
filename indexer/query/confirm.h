// Verifies a plan's candidates by reading the text around them.
#pragma once

#include "indexer/query/finder.h"
#include "indexer/query/hit_stream.h"
#include "indexer/query/plan.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// Returns the hits among the candidates of `plan`. `finder` must outlive the stream.
[[nodiscard]] std::unique_ptr<HitStream> confirm(Plan plan, const Finder& finder,
                                                 const SearchScope& scope);

}  // namespace sufx
