// From a plan's candidates to hits, by reading the text round them.
#pragma once

#include "indexer/query/finder.h"
#include "indexer/query/hit_sink.h"
#include "indexer/query/planner.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// `candidates` are sorted, and may overlap. `scanned` reads the text, and passes the frames of
/// each hit on to `text`, so that a visitor's reading does not disturb its reading ahead.
void confirm(std::vector<Candidate> candidates, const Finder& finder, DocumentCursor documents,
             TextReader& scanned, TextReader& text, const HitVisitor& visit);

}  // namespace sufx
