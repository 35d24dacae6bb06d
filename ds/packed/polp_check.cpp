// The invariants of the packed POLP.
#include <utility>
#include <vector>

#include "ds/packed/polp.h"

namespace sufx {
namespace {

template <class Node>
bool records(const Node& inner, unsigned child, const Summary& summary) {
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (inner.members(static_cast<Symbol>(symbol)).in(child) != summary.members[symbol])
      return false;
  }
  return inner.sizes().in(child) == summary.size &&
         (summary.size == 0 || inner.min_lcp(child) == summary.min_lcp);
}

template <class Child, class Node>
bool agrees_with_children(const Node& inner, const PackedOptions& options) {
  if (inner.children() == 0 || inner.children() >= options.capacity_of<Node>()) {
    return false;
  }
  for (unsigned child = 0; child < Node::kCapacity; ++child) {
    // Past the last child, rows must read as if the remaining children were empty.
    const bool exists = child < inner.children();
    if (!records(inner, child, exists ? inner.template child<Child>(child).summary() : Summary())) {
      return false;
    }
  }
  return inner.sizes().before(0) == 0;
}

bool is_sound(const BottomNode& bottom, const PackedOptions& options) {
  for (unsigned child = 0; child < bottom.children(); ++child) {
    const Chunk& chunk = bottom.child<Chunk>(child);
    if (!chunk.is_consistent() || chunk.size() >= options.chunk_capacity) return false;
  }
  return agrees_with_children<Chunk>(bottom, options);
}

}  // namespace

bool PackedPolp::is_consistent() const {
  std::vector<std::pair<const UpperNode*, unsigned>> pending = {{root_, height_}};
  while (!pending.empty()) {
    const auto [upper, level] = pending.back();
    pending.pop_back();
    if (level > 2 ? !agrees_with_children<UpperNode>(*upper, options_)
                  : !agrees_with_children<BottomNode>(*upper, options_)) {
      return false;
    }
    for (unsigned child = 0; child < upper->children(); ++child) {
      if (level > 2) {
        pending.emplace_back(&upper->child<UpperNode>(child), level - 1);
      } else if (!is_sound(upper->child<BottomNode>(child), options_)) {
        return false;
      }
    }
  }
  const Summary all = root_->summary();
  Rank below = 0;
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (members_below(static_cast<Symbol>(symbol)) != below) return false;
    below += all.members[symbol];
  }
  return all.size == size_ && all.min_lcp == 0;
}

}  // namespace sufx
