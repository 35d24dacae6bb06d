#include "ds/mergeable/path_tree.h"

#include <algorithm>

namespace sufx {
namespace {

// A branch splits at the weight 2 * 8^height into halves of at least 3/8 of that. So it has at most
// 22 children, whose index takes five bits.
constexpr unsigned kBitsPerLevel = 5;

constexpr std::uint64_t full_weight(unsigned height) { return std::uint64_t{2} << 3 * height; }

}  // namespace

std::vector<PathTree::Step> PathTree::descend(const Prefix& prefix) const {
  std::vector<Step> path;
  path.reserve(branches_[root_].height);
  for (std::uint32_t id = root_;; id = branches_[id].children[path.back().child()]) {
    const Branch& branch = branches_[id];
    const auto end = std::ranges::partition_point(branch.children, [&](std::uint32_t child) {
      return prefix(branch.height == 1 ? child : branches_[child].first);
    });
    path.push_back({id, static_cast<std::uint32_t>(end - branch.children.begin())});
    if (branch.height == 1) return path;
  }
}

std::optional<PathTree::Item> PathTree::last_of(const Prefix& prefix) const {
  const Step last = descend(prefix).back();
  if (last.within == 0) return std::nullopt;
  return branches_[last.branch].children[last.child()];
}

std::pair<std::uint32_t, PathTree::Label> PathTree::place(std::span<const Step> path, Item item) {
  std::vector<std::uint32_t>& items = branches_[path.back().branch].children;
  items.insert(items.begin() + path.back().within, item);
  std::size_t changed = path.size() - 1;
  for (std::size_t depth = path.size(); depth-- > 0;) {
    const std::uint32_t id = path[depth].branch;
    Branch& branch = branches_[id];
    branch.first = branch.height == 1 ? branch.children[0] : branches_[branch.children[0]].first;
    if (++branch.weight < full_weight(branch.height)) continue;
    if (depth == 0) {
      Branch root{branch.height + 1, branch.weight, branch.first, {id}};
      root.children.push_back(split(id));
      branches_.push_back(std::move(root));
      return {root_ = static_cast<std::uint32_t>(branches_.size() - 1), 0};
    }
    const std::uint32_t second = split(id);
    changed = depth - 1;
    std::vector<std::uint32_t>& siblings = branches_[path[changed].branch].children;
    siblings.insert(siblings.begin() + path[changed].child() + 1, second);
  }
  Label label = 0;
  for (const Step& step : path.first(changed)) label = label << kBitsPerLevel | step.child();
  return {path[changed].branch, label};
}

std::uint32_t PathTree::split(std::uint32_t id) {
  Branch& first = branches_[id];
  const auto weight_of = [&](std::uint32_t child) {
    return first.height == 1 ? 1 : branches_[child].weight;
  };
  Branch second{first.height, first.weight};
  auto cut = first.children.begin();
  for (; 2 * second.weight > first.weight + weight_of(*cut); ++cut)
    second.weight -= weight_of(*cut);
  second.first = first.height == 1 ? *cut : branches_[*cut].first;
  second.children.assign(cut, first.children.end());
  first.children.erase(cut, first.children.end());
  first.weight -= second.weight;
  branches_.push_back(std::move(second));
  return static_cast<std::uint32_t>(branches_.size() - 1);
}

// NOLINTNEXTLINE(misc-no-recursion): the tree has at most ten levels.
void PathTree::list(std::uint32_t id, Label label, Subtree& subtree) const {
  label <<= kBitsPerLevel;
  for (const std::uint32_t child : branches_[id].children) {
    if (branches_[id].height > 1) {
      list(child, label++, subtree);
    } else {
      subtree.items.push_back(child);
      subtree.labels.push_back(label++);
    }
  }
}

const PathTree::Subtree& PathTree::relabel(std::uint32_t id, Label label) {
  changed_.items.clear();
  changed_.labels.clear();
  changed_.bits = kBitsPerLevel * branches_[id].height;
  list(id, label, changed_);
  return changed_;
}

const PathTree::Subtree& PathTree::insert(const Prefix& prefix, const std::function<Item()>& make) {
  const std::vector<Step> path = descend(prefix);
  const auto [id, label] = place(path, make());
  return relabel(id, label);
}

const PathTree::Subtree& PathTree::assign(std::span<const Item> items) {
  *this = {};
  const Prefix all = [](Item) { return true; };
  for (const Item item : items) place(descend(all), item);
  return relabel(root_, 0);
}

std::vector<PathTree::Item> PathTree::items() const {
  Subtree all;
  list(root_, 0, all);
  return std::move(all.items);
}

std::size_t PathTree::memory() const {
  return branches_.capacity() * sizeof(Branch) + (size() + branches_.size()) * sizeof(Item) +
         changed_.items.capacity() * (sizeof(Item) + sizeof(Label));
}

bool PathTree::is_consistent() const {
  return std::ranges::all_of(branches_, [&](const Branch& branch) {
    std::uint64_t weight = 0;
    for (const std::uint32_t child : branch.children)
      weight += branch.height == 1 ? 1 : branches_[child].weight;
    const bool is_light =
        &branch != &branches_[root_] && 8 * weight < 3 * full_weight(branch.height);
    return weight == branch.weight && weight < full_weight(branch.height) && !is_light &&
           branch.children.size() < 1U << kBitsPerLevel;
  });
}

}  // namespace sufx
