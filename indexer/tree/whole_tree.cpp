#include "indexer/tree/whole_tree.h"

#include <algorithm>
#include <vector>

#include "ds/sort/lcp_array.h"
#include "indexer/base/error.h"

namespace sufx {
namespace {

// A node begins at each LCP value that is not *open*, that is, not seen since the last smaller
// value. Open values below 64 are kept as bits of a word, which avoids most of the branching.
std::uint64_t count_inner_nodes(std::span<const Lcp> lcps) {
  std::uint64_t nodes = 1;
  std::uint64_t open_shallow = 1;
  std::vector<Lcp> open_deep;
  for (const Lcp depth : lcps) {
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

}  // namespace

Pulse stoppable_pulse(const std::stop_token& stop) {
  return Pulse([stop](std::size_t) { throw_if_stopped(stop); });
}

WholeTree WholeTree::of(SuffixArray sorted, std::string_view text, const Bounds& documents,
                        Pulse& pulse) {
  const std::optional<Position> longest_repeat_end =
      replace_by_lcps(sorted.ends.span(), sorted.rows, text, documents, pulse);
  if (!longest_repeat_end)
    throw Error(Error::Kind::kDamaged, "the BWT does not agree with the text");
  return {std::move(sorted.rows), std::move(sorted.ends), *longest_repeat_end};
}

TreeFigures WholeTree::figures(const Bounds& documents) const {
  TreeFigures figures{.leaves = lcps.size(), .inner_nodes = count_inner_nodes(lcps.span())};
  for (std::uint32_t document = 0; document < documents.count(); ++document) {
    const std::uint64_t length = documents.end_of(document) - documents.start_of(document);
    figures.distinct_substrings += length * (length + 1) / 2;
  }
  Lcp max_lcp = 0;
  for (const Lcp depth : lcps.span()) {
    figures.distinct_substrings -= depth;
    max_lcp = std::max(max_lcp, depth);
  }
  figures.longest_repeat = max_lcp;
  return figures;
}

}  // namespace sufx
