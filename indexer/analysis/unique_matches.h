// Picks the maximal unique matches from all the maximal matches of one query.
#pragma once

#include <vector>

#include "indexer/analysis/fragments.h"

namespace sufx {

/// Leaves, in order, the matches whose text occurs once in the index and once in the query. Another
/// occurrence in the index would lie in a match that covers the same bytes of the query, and the
/// other way round. So the rest are those that another match covers on either side.
void keep_unique(std::vector<Fragment>& matches);

}  // namespace sufx
