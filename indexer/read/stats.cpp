#include "indexer/read/stats.h"

#include <algorithm>

#include "indexer/store/stored_segment.h"

namespace sufx {

IndexStats stats_of(const IndexReader& index) {
  const Totals& totals = index.totals();
  IndexStats stats{.documents = totals.documents,
                   .text_bytes = totals.text_bytes,
                   .hidden_bytes = totals.kept().size() - totals.text_bytes,
                   .unindexed_bytes = index.unindexed().size(),
                   .segments = index.segments().size(),
                   .file_bytes = index.file().length(),
                   .frame_bytes = totals.frame_bytes,
                   .dropped_bytes = totals.dropped_bytes};
  for (const Segment& segment : index.segments())
    stats.segment_bytes += kSkippableHeaderSize + segment.body.size;
  stats.catalogue_bytes =
      Header::kSize + kSkippableHeaderSize + index.file().commit().value().manifest.size;
  for (const TableRef& layer : index.catalogue().table().layers())
    stats.catalogue_bytes += layer.bytes;
  const std::uint64_t used = stats.frame_bytes + stats.segment_bytes + stats.catalogue_bytes;
  stats.dead_bytes = stats.file_bytes - std::min(stats.file_bytes, used);
  return stats;
}

TreeFigures tree_figures(const IndexReader& index) {
  TreeFigures sum{.leaves = 0, .inner_nodes = 0};
  const auto add = [&sum](const TreeFigures& figures) {
    sum.leaves += figures.leaves;
    sum.inner_nodes += figures.inner_nodes;
    // Terabytes of text have more substrings than 64 bits can count, so the sum saturates.
    sum.distinct_substrings += std::min(figures.distinct_substrings, ~sum.distinct_substrings);
    sum.longest_repeat = std::max(sum.longest_repeat, figures.longest_repeat);
  };
  for (const Segment& segment : index.segments())
    add(StoredSegment(index.file(), segment).figures());
  for (const OpenSegment& segment : index.unwritten().segments) add(segment.tree->figures());
  return sum;
}

}  // namespace sufx
