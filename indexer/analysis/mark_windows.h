// Passes the live text of an index through a set of windows.
#pragma once

#include "ds/scan/window_set.h"
#include "indexer/analysis/reference.h"

namespace sufx {

inline constexpr DocumentOffset kAfterAllText = {{UINT64_MAX, 0}, 0};

/// Marks the windows of `set` that lie within one part of `text`, and end no later than `limit`. A
/// range of the stream is scanned on all cores. `folds_bases` is as in `FrameList`.
void mark_windows(const IndexReader& index, const TreeText& text, WindowSet& set,
                  DocumentOffset limit, bool folds_bases = false);

}  // namespace sufx
