#include "indexer/query/candidate.h"

#include <algorithm>

namespace sufx {

void sort_and_join(std::vector<Candidate>& candidates) {
  if (!std::ranges::is_sorted(candidates, {}, &Candidate::order))
    std::ranges::sort(candidates, {}, &Candidate::order);
  std::size_t kept = 0;
  for (const Candidate& next : candidates) {
    Candidate* const last = kept > 0 ? &candidates[kept - 1] : nullptr;
    if (last != nullptr && last->document() == next.document() && next.begin < last->end &&
        !last->certain && !next.certain) {
      last->end = std::max(last->end, next.end);
    } else {
      candidates[kept++] = next;
    }
  }
  candidates.resize(kept);
}

void drop_fruitless(std::vector<Candidate>& candidates,
                    const std::function<bool(const Candidate&)>& is_fruitful) {
  std::size_t passes = 1;
  for (std::size_t at = 1; at < candidates.size(); ++at) {
    if (candidates[at].position() + Frame::kLargest < candidates[at - 1].position()) ++passes;
  }
  if (passes <= 4) return;
  std::ranges::sort(candidates, {}, &Candidate::position);
  std::erase_if(candidates, std::not_fn(is_fruitful));
  std::ranges::sort(candidates, {}, &Candidate::order);
}

}  // namespace sufx
