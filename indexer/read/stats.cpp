#include "indexer/read/stats.h"

#include <algorithm>

#include "indexer/store/stored_segment.h"

namespace sufx {

FileSizes file_sizes(const IndexReader& index) {
  const Commit& commit = index.file().commit().value();
  FileSizes sizes{.total = index.file().length(),
                  .frames = index.totals().frame_bytes,
                  .catalogue = Header::kSize + kSkippableHeaderSize + commit.manifest.size};
  for (const Segment& segment : index.segments()) {
    sizes.segments += kSkippableHeaderSize + segment.body.size;
  }
  for (const TableRef& layer : index.catalogue().table().layers()) sizes.catalogue += layer.bytes;
  sizes.dead = sizes.total - std::min(sizes.total, sizes.frames + sizes.segments + sizes.catalogue);
  return sizes;
}

TreeFigures tree_figures(const IndexReader& index) {
  TreeFigures sum{.leaves = 0, .inner_nodes = 0};
  const auto add = [&sum](const TreeFigures& figures) {
    sum.leaves += figures.leaves;
    sum.inner_nodes += figures.inner_nodes;
    // Terabytes of text have more substrings than 64 bits count, so the sum stops at the top.
    sum.distinct_substrings += std::min(figures.distinct_substrings, ~sum.distinct_substrings);
    sum.longest_repeat = std::max(sum.longest_repeat, figures.longest_repeat);
  };
  for (const Segment& segment : index.segments())
    add(StoredSegment(index.file(), segment).figures());
  for (const OpenSegment& segment : index.unwritten().segments) add(segment.tree->figures());
  return sum;
}

}  // namespace sufx
