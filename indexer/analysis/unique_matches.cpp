#include "indexer/analysis/unique_matches.h"

#include <algorithm>
#include <tuple>

namespace sufx {
namespace {

/// Sorts `matches` by `start_of`, and drops each that another of the same text covers.
template <class StartOf>
void drop_covered(std::vector<Fragment>& matches, StartOf start_of) {
  const auto key = [&](const Fragment& match) {
    return std::pair(start_of(match), ~match.part.size);
  };
  std::ranges::sort(matches, {}, key);
  DocumentOffset reach;
  std::size_t kept = 0;
  for (std::size_t at = 0; at < matches.size(); ++at) {
    DocumentOffset end = start_of(matches[at]);
    end.offset += matches[at].part.size;
    const bool has_twin = at + 1 < matches.size() && key(matches[at + 1]) == key(matches[at]);
    if (reach < end && !has_twin) matches[kept++] = matches[at];
    reach = std::max(reach, end);
  }
  matches.resize(kept);
}

}  // namespace

// A match that covers one that is unique in the index is unique there too, so the first pass drops
// none that the second needs.
void keep_unique(std::vector<Fragment>& matches) {
  drop_covered(matches, [](const Fragment& match) { return DocumentOffset{{}, match.begin}; });
  drop_covered(matches, [](const Fragment& match) {
    return DocumentOffset{match.part.document, match.part.offset};
  });
  std::ranges::sort(matches);
}

}  // namespace sufx
