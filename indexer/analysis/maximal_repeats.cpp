#include "indexer/analysis/maximal_repeats.h"

#include "ds/mergeable/mergeable_set.h"

namespace sufx {
namespace {

/// Tracks whether a node's leaves meet a condition that its ancestors inherit. Until they do,
/// `keys` has the key of each leaf, but stays empty while there is only one leaf.
struct Evidence {
  MergeableSet keys;
  bool is_enough = false;
};

/// A node, with the leaves that have been seen so far.
struct OpenNode {
  Depth depth = 0;
  Rank first_leaf = 0;
  Position first_end = 0;
  Evidence documents;
  Evidence places;
};

class NodeWalk {
 public:
  NodeWalk(const Bounds& documents, const RepeatOptions& options)
      : documents_(documents),
        options_(options),
        within_(std::min<std::uint64_t>(options.within.value_or(0), UINT32_MAX)) {}

  void run(const FlatTree& tree, TopRepeats& top, const std::stop_token& stop) const {
    std::vector<OpenNode> path;
    Rank last_diverse = 0;
    for (Rank leaf = 0; leaf + 1 < tree.size(); ++leaf) {
      if (leaf % 4096 == 0) throw_if_stopped(stop);
      if (tree.is_right_diverse(leaf)) last_diverse = leaf;
      OpenNode child{kUnboundedLcp, leaf, tree.ends()[leaf]};
      child.documents.is_enough = options_.min_documents <= 1;
      child.places.is_enough = !options_.within;
      const Depth depth = tree.lcp_after(leaf);
      for (; !path.empty() && path.back().depth > depth; path.pop_back()) {
        adopt(path.back(), child);
        child = std::move(path.back());
        const Interval leaves{child.first_leaf, leaf + 1};
        if (last_diverse > leaves.begin && leaves.size() >= options_.min_count &&
            child.documents.is_enough && child.places.is_enough) {
          top.offer({child.depth, child.first_end, leaves});
        }
      }
      if (!path.empty() && path.back().depth == depth) {
        adopt(path.back(), child);
      } else if (depth > 0) {
        make_room(path, "walking so deep a tree",
                  "`RepeatOptions::tandem` finds such runs without one");
        child.depth = depth;
        path.push_back(std::move(child));
      }
    }
  }

 private:
  void adopt(OpenNode& parent, OpenNode& child) const {
    const auto combine = [&](Evidence OpenNode::*evidence, auto key_of, auto is_enough) {
      Evidence& all = parent.*evidence;
      all.is_enough = all.is_enough || (child.*evidence).is_enough;
      if (!all.is_enough) {
        for (OpenNode* const node : {&parent, &child}) {
          if ((node->*evidence).keys.empty())
            (node->*evidence).keys.insert(key_of(node->first_end));
        }
        all.keys.merge(std::move((child.*evidence).keys));
        all.is_enough = is_enough(all.keys);
      }
      if (all.is_enough && !all.keys.empty()) all.keys = {};
    };
    const auto document_of = [this](Position end) -> MergeableSet::Key {
      return documents_.text_at(end - 1);
    };
    combine(&OpenNode::documents, document_of,
            [this](const MergeableSet& keys) { return keys.size() >= options_.min_documents; });
    // The keys put places in different documents further apart than any two in one document.
    combine(
        &OpenNode::places, [&](Position end) { return (document_of(end) << 32U) + end; },
        [this](const MergeableSet& keys) { return keys.least_gap().value() <= within_; });
    parent.first_end = std::min(parent.first_end, child.first_end);
  }

  const Bounds& documents_;
  const RepeatOptions& options_;
  std::uint64_t within_;
};

}  // namespace

void offer_maximal_repeats(const FlatTree& tree, const Bounds& documents,
                           const RepeatOptions& options, TopRepeats& top,
                           const std::stop_token& stop) {
  NodeWalk(documents, options).run(tree, top, stop);
}

}  // namespace sufx
