// Rebuilds an in-memory tree from a stored BWT: positions, then LCPs, then a bulk load of the POLP.
#include <algorithm>
#include <vector>

#include "indexer/tree/inversion.h"
#include "indexer/tree/lcp_recovery.h"
#include "indexer/tree/packed_tree.h"

namespace sufx {
namespace {

// A node begins at each LCP value that is not *open*, that is, not seen since the last smaller
// value. Open values below 64 are kept as bits of a word, which avoids most of the branching.
std::uint64_t count_inner_nodes(std::span<const Depth> lcps) {
  std::uint64_t nodes = 1;
  std::uint64_t open_shallow = 1;
  std::vector<Depth> open_deep;
  for (const Depth depth : lcps) {
    if (depth < 64) {
      const std::uint64_t bit = std::uint64_t{1} << depth;
      nodes += (open_shallow & bit) == 0 ? 1U : 0U;
      open_shallow = (open_shallow & (bit - 1)) | bit;
      open_deep.clear();
      continue;
    }
    while (!open_deep.empty() && open_deep.back() > depth) open_deep.pop_back();
    if (open_deep.empty() || open_deep.back() < depth) {
      open_deep.push_back(depth);
      ++nodes;
    }
  }
  return nodes;
}

TreeFigures measure(std::span<const Depth> lcps, std::span<const Position> starts,
                    std::size_t text_size) {
  TreeFigures figures{.leaves = lcps.size(), .inner_nodes = count_inner_nodes(lcps)};
  for (std::size_t document = 0; document < starts.size(); ++document) {
    const std::uint64_t end = document + 1 < starts.size() ? starts[document + 1] : text_size;
    const std::uint64_t length = end - starts[document];
    figures.distinct_substrings += length * (length + 1) / 2;
  }
  Depth max_lcp = 0;
  for (const Depth depth : lcps) {
    figures.distinct_substrings -= depth;
    max_lcp = std::max(max_lcp, depth);
  }
  figures.longest_repeat = max_lcp;
  return figures;
}

}  // namespace

PackedTree PackedTree::reload(Slice entries, std::string_view text, const PackedOptions& options,
                              const std::stop_token& stop) {
  Inversion inversion = invert(entries, text.size(), stop);
  const Position max_lcp_end = recover_lcps(entries, text, inversion, stop);
  const std::span<const Depth> lcps = inversion.positions.span();
  const Rank open = inversion.last_entry;
  if (text.size() % kSampleRate != 0) {  // Reopening the last document drops its end sample.
    entries.samples.erase(std::ranges::lower_bound(entries.samples, open, {}, &Sample::rank));
  }

  PackedPolp list(entries, lcps, options);
  entries = {};
  const Summary summary{measure(lcps, inversion.starts, text.size()),
                        std::max(open > 0 ? lcps[open - 1] : 0, lcps[open]), max_lcp_end};
  return {text, inversion.starts, summary, std::move(list), open};
}

}  // namespace sufx
