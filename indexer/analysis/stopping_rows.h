// Finding the rows of a BWT at which a match cannot go on.
#pragma once

#include <vector>

#include "indexer/tree/fm_index.h"

namespace sufx {

/// Visits the intervals of `rows` that `byte` does not follow, by bisecting each interval that
/// contains some. `pending` is scratch space. Returns the number of backward-search steps taken.
template <class Visit>
std::uint64_t for_each_stopping(const FmIndex& fm_index, Interval rows, Symbol byte,
                                std::vector<Interval>& pending, Visit visit) {
  std::uint64_t steps = 0;
  for (pending.assign(rows.size() > 0 ? 1 : 0, rows); !pending.empty(); ++steps) {
    const Interval some = pending.back();
    pending.pop_back();
    const Rank going_on = fm_index.extend(some.end, byte) - fm_index.extend(some.begin, byte);
    if (going_on == 0) {
      visit(some);
    } else if (going_on < some.size()) {
      const Rank middle = some.begin + some.size() / 2;
      pending.insert(pending.end(), {{some.begin, middle}, {middle, some.end}});
    }
  }
  return steps;
}

}  // namespace sufx
