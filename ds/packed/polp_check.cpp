// The invariants of the packed POLP.
#include <utility>
#include <vector>

#include "ds/packed/polp.h"

namespace sufx {
namespace {

template <class Node>
bool records(const Node& fork, unsigned child, const Summary& summary) {
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (fork.members(static_cast<Symbol>(symbol)).in(child) != summary.members[symbol])
      return false;
  }
  return fork.sizes().in(child) == summary.size &&
         (summary.size == 0 || fork.least_depth(child) == summary.least_depth);
}

template <class Child, class Node>
bool agrees_with_children(const Node& fork, const PackedOptions& options) {
  if (fork.children() == 0 || fork.children() >= options.capacity_of<Node>()) {
    return false;
  }
  for (unsigned child = 0; child < Node::kCapacity; ++child) {
    // Past the last child, rows must read as if there were empty ones.
    const bool exists = child < fork.children();
    if (!records(fork, child, exists ? fork.template child<Child>(child).summary() : Summary())) {
      return false;
    }
  }
  return fork.sizes().before(0) == 0;
}

bool is_sound(const Twig& twig, const PackedOptions& options) {
  for (unsigned child = 0; child < twig.children(); ++child) {
    const Chunk& chunk = twig.child<Chunk>(child);
    if (!chunk.is_consistent() || chunk.size() >= options.chunk_capacity) return false;
  }
  return agrees_with_children<Chunk>(twig, options);
}

}  // namespace

bool PackedPolp::is_consistent() const {
  std::vector<std::pair<const Branch*, unsigned>> pending = {{root_, height_}};
  while (!pending.empty()) {
    const auto [branch, level] = pending.back();
    pending.pop_back();
    if (level > 2 ? !agrees_with_children<Branch>(*branch, options_)
                  : !agrees_with_children<Twig>(*branch, options_)) {
      return false;
    }
    for (unsigned child = 0; child < branch->children(); ++child) {
      if (level > 2) {
        pending.emplace_back(&branch->child<Branch>(child), level - 1);
      } else if (!is_sound(branch->child<Twig>(child), options_)) {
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
  return all.size == size_ && all.least_depth == 0;
}

}  // namespace sufx
