#include "indexer/tree/whole_tree.h"

#include <algorithm>
#include <vector>

#include "ds/sort/lcp_array.h"
#include "indexer/base/error.h"

namespace sufx {
namespace {

// A node begins at each LCP value that is not *open*, that is, not seen since the last smaller
// value. Open values are bits of words, which avoids most of the branching. The first word is kept
// apart, and the others that are not 0 are on a stack.
std::uint64_t count_inner_nodes(std::span<const Lcp> lcps) {
  std::uint64_t nodes = 1;
  std::uint64_t open_shallow = 1;
  std::vector<std::pair<Lcp, std::uint64_t>> open_deep;
  const auto open = [&nodes](std::uint64_t& word, Lcp depth) {
    const std::uint64_t bit = std::uint64_t{1} << depth % 64;
    nodes += (word & bit) == 0 ? 1U : 0U;
    word = (word & (bit - 1)) | bit;
  };
  for (const Lcp depth : lcps) {
    if (depth < 64) {
      open(open_shallow, depth);
      open_deep.clear();
      continue;
    }
    while (!open_deep.empty() && open_deep.back().first > depth / 64) open_deep.pop_back();
    if (open_deep.empty() || open_deep.back().first < depth / 64)
      open_deep.emplace_back(depth / 64, 0);
    open(open_deep.back().second, depth);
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
