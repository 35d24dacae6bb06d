#include "indexer/analysis/match_stream.h"

#include <algorithm>
#include <vector>

#include "indexer/analysis/stopping_rows.h"

namespace sufx {
namespace {

/// The longest suffix of the query so far that occurs in the text.
class LongestMatch {
 public:
  explicit LongestMatch(const PackedTree& tree) : tree_(tree), leaves_{0, tree.size()} {}

  [[nodiscard]] Depth length() const { return length_; }
  [[nodiscard]] Interval leaves() const { return leaves_; }

  /// Returns the interval of `leaves` with `byte` appended: one backward-search step.
  [[nodiscard]] Interval extend(Interval leaves, Symbol byte) const {
    return {tree_.extend(leaves.begin, byte), tree_.extend(leaves.end, byte)};
  }

  /// Returns the leaves that end with the last `depth` bytes of the match.
  [[nodiscard]] Interval sharing(Depth depth) const {
    return {tree_.reach(leaves_.begin, Side::kLeft, depth),
            tree_.reach(leaves_.end - 1, Side::kRight, depth) + 1};
  }

  [[nodiscard]] Depth shared_with(Rank leaf) const {
    if (leaf < leaves_.begin) return tree_.lcp_between(leaf, leaves_.begin);
    return leaf < leaves_.end ? length_ : tree_.lcp_between(leaves_.end - 1, leaf);
  }

  /// Appends `byte` to the query. `longer` must be `extend(leaves(), byte)`.
  void append(Symbol byte, Interval longer) {
    for (; longer.size() == 0; longer = extend(leaves_, byte)) {
      if (length_ == 0) return;
      length_ = std::max(leaves_.begin > 0 ? shared_with(leaves_.begin - 1) : 0,
                         leaves_.end < tree_.size() ? shared_with(leaves_.end) : 0);
      leaves_ = length_ > 0 ? sharing(length_) : Interval{0, tree_.size()};
    }
    leaves_ = longer;
    ++length_;
  }

 private:
  const PackedTree& tree_;
  Interval leaves_;
  Depth length_ = 0;
};

}  // namespace

void for_each_maximal_match(const PackedTree& tree, std::string_view query, Depth least,
                            const std::function<void(Position, Depth, Rank)>& found) {
  LongestMatch match(tree);
  Position end = 0;
  const auto report = [&](Interval leaves) {
    for (Rank leaf = leaves.begin; leaf < leaves.end; ++leaf) {
      found(end, match.shared_with(leaf), leaf);
    }
  };
  std::vector<Interval> pending;
  for (; end < query.size(); ++end) {
    const auto byte = static_cast<Symbol>(query[end]);
    const Interval longer = match.extend(match.leaves(), byte);
    if (match.length() >= least) {
      const Interval all = match.sharing(least);
      if (all.size() > longer.size()) for_each_stopping(tree, all, byte, pending, report);
    }
    match.append(byte, longer);
  }
  if (match.length() >= least) report(match.sharing(least));
}

}  // namespace sufx
