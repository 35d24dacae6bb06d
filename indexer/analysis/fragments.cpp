#include "indexer/analysis/fragments.h"

#include <algorithm>
#include <tuple>

#include "indexer/io/machine.h"

namespace sufx {
namespace {

auto diagonal_of(const Fragment& fragment) {
  return std::tuple(fragment.query, fragment.part.document, fragment.part.offset - fragment.begin);
}

}  // namespace

void Fragments::add(std::span<const Fragment> some) {
  const std::scoped_lock lock(mutex_);
  for (const Fragment& fragment : some) {
    make_room(all_, "sorting so many matches",
              "raise `MatchFinder::min_length`, or ask only for `sufx::Coverage`");
    all_.push_back(fragment);
  }
}

void Fragments::settle(std::uint64_t query, std::uint64_t offset,
                       const std::function<void(const Fragment&)>& visit) {
  std::ranges::sort(all_, {},
                    [](const Fragment& each) { return std::pair(diagonal_of(each), each.begin); });
  std::size_t kept = 0;
  for (const Fragment& next : all_) {
    Fragment* const last = kept > 0 ? &all_[kept - 1] : nullptr;
    if (last != nullptr && diagonal_of(*last) == diagonal_of(next) && next.begin <= last->end()) {
      last->part.size = std::max(last->end(), next.end()) - last->begin;
    } else {
      all_[kept++] = next;
    }
  }
  all_.resize(kept);
  std::ranges::sort(all_);
  const auto open = std::ranges::find_if(
      all_, [&](const Fragment& each) { return each.query == query && each.end() >= offset; });
  std::for_each(all_.begin(), open, visit);
  all_.erase(all_.begin(), open);
}

}  // namespace sufx
