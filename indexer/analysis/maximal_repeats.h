// The maximal repeats among the nodes of a tree.
#pragma once

#include "indexer/analysis/flat_tree.h"
#include "indexer/analysis/repeats.h"
#include "indexer/analysis/top_repeats.h"

namespace sufx {

/// A node's leaves differ in what precedes its label, so the label is a maximal repeat if they also
/// differ in what follows. Offers `top` each such node that `options` allow, in postorder.
void offer_maximal_repeats(const FlatTree& tree, const Bounds& documents,
                           const RepeatOptions& options, TopRepeats& top,
                           const std::stop_token& stop);

}  // namespace sufx
