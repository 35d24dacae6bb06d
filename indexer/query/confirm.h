// From a plan's candidates to hits, by reading the text round them.
#pragma once

#include "indexer/query/finder.h"
#include "indexer/query/hit_sink.h"
#include "indexer/query/planner.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// `candidates` are sorted, and may overlap. While a hit is visited, `text` has its frames at hand.
void confirm(const Index& index, std::vector<Candidate> candidates, const Finder& finder,
             DocumentCursor documents, TextReader& text, const HitVisitor& visit);

}  // namespace sufx
