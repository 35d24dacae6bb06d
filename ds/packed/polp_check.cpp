// The invariants of the packed POLP.
#include <vector>

#include "ds/packed/polp.h"

namespace sufx {
namespace {

bool records(const Branch& branch, unsigned child, const Summary& summary) {
  for (unsigned value = 0; value < kSymbols; ++value) {
    const auto symbol = static_cast<Symbol>(value);
    if (branch.members_before(child, symbol) + summary.members[symbol] !=
        branch.members_before(child + 1, symbol)) {
      return false;
    }
  }
  return branch.entries_before(child) + summary.size == branch.entries_before(child + 1) &&
         (summary.size == 0 || branch.least_depth(child) == summary.least_depth);
}

bool agrees_with_children(const Branch& branch, const PackedOptions& options) {
  if (branch.children() == 0 || branch.children() >= options.branch_capacity) return false;
  for (unsigned child = 0; child < Branch::kCapacity; ++child) {
    Summary summary;  // Past the last child, rows must read as if there were empty ones.
    if (child < branch.children() && branch.level() == 1) {
      const Chunk& chunk = branch.chunk(child);
      if (!chunk.is_consistent() || chunk.size() >= options.chunk_capacity) return false;
      summary = chunk.summary();
    } else if (child < branch.children()) {
      if (branch.branch(child).level() + 1 != branch.level()) return false;
      summary = branch.branch(child).summary();
    }
    if (!records(branch, child, summary)) return false;
  }
  return branch.entries_before(0) == 0;
}

}  // namespace

bool PackedPolp::is_consistent() const {
  std::vector<const Branch*> pending = {root_};
  while (!pending.empty()) {
    const Branch& branch = *pending.back();
    pending.pop_back();
    if (!agrees_with_children(branch, options_)) return false;
    for (unsigned child = 0; branch.level() > 1 && child < branch.children(); ++child) {
      pending.push_back(&branch.branch(child));
    }
  }
  const Summary all = root_->summary();
  Rank below = 0;
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (members_below(static_cast<Symbol>(symbol)) != below) return false;
    below += all.members[symbol];
  }
  return all.size == size_ && all.least_depth == 0 && root_->level() == height_;
}

}  // namespace sufx
