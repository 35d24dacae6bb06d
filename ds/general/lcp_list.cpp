#include "ds/general/lcp_list.h"

#include <algorithm>
#include <cassert>

namespace sufx {
namespace {

/// The nearest index from `boundary` on `side` whose LCP is at most `limit`.
std::optional<std::uint32_t> find_in_row(const Row& lcps, std::uint32_t size,
                                         std::uint32_t boundary, Side side, Lcp limit) {
  if (side == Side::kRight) {
    while (boundary < size && lcps[boundary] > limit) ++boundary;
    return boundary < size ? std::optional(boundary) : std::nullopt;
  }
  while (boundary > 0 && lcps[boundary - 1] > limit) --boundary;
  return boundary > 0 ? std::optional(boundary - 1) : std::nullopt;
}

void copy_rest(const Row& from, std::uint32_t begin, std::uint32_t end, Row& to) {
  std::copy(from.begin() + begin, from.begin() + end, to.begin());
}

}  // namespace

LcpList::LcpList(const GeneralOptions& options) : capacity_(options.group_size) {
  leaves_.push_back({});
  homes_.push_back({0, 0, 1});
  branches_.push_back({.home = {kNone, 0, 1}, .has_leaves = true, .counts = {{1}}});
}

// The leaf gains an LCP that is at least one of its existing LCPs, so no minimum changes.
void LcpList::insert_after(Slot slot, Link link) {
  assert(link.lcp >= lcp_after(slot));
  Home& home = homes_[slot.group];
  leaves_[slot.group].insert(home.size++, slot.index + (link.side == Side::kLeft ? 0 : 1),
                             link.lcp);
  for (Home at = home; at.parent != kNone;) {
    Branch& parent = branches_[at.parent];
    ++parent.counts[at.index];
    at = parent.home;
  }
}

void LcpList::split(Slot first) {
  const auto second = static_cast<std::uint32_t>(leaves_.size());
  Home& home = homes_[first.group];
  leaves_.push_back({});
  homes_.push_back({.size = static_cast<std::uint16_t>(home.size - first.index)});
  copy_rest(leaves_[first.group], first.index, home.size, leaves_[second]);
  home.size = static_cast<std::uint16_t>(first.index);
  adopt(home, second);
  for (std::uint32_t full = home.parent; branches_[full].home.size == capacity_;
       full = branches_[full].home.parent) {
    split_branch(full);
  }
}

LcpList::Home& LcpList::home_of(const Branch& parent, std::uint32_t index) {
  const std::uint32_t child = parent.children[index];
  return parent.has_leaves ? homes_[child] : branches_[child].home;
}

void LcpList::summarize(Branch& parent, std::uint32_t index) {
  const std::uint32_t child = parent.children[index];
  const std::uint32_t size = home_of(parent, index).size;
  parent.lcps[index] = (parent.has_leaves ? leaves_[child] : branches_[child].lcps).least(0, size);
  parent.counts[index] = parent.has_leaves ? size : branches_[child].counts.sum(size);
}

void LcpList::adopt(Home first, std::uint32_t second) {
  Branch& parent = branches_[first.parent];
  const std::uint32_t index = first.index + 1U;
  for (Row* const row : {&parent.lcps, &parent.counts, &parent.children})
    row->insert(parent.home.size, index, second);
  ++parent.home.size;
  for (std::uint32_t at = index; at < parent.home.size; ++at) {
    Home& home = home_of(parent, at);
    home = {first.parent, static_cast<std::uint16_t>(at), home.size};
  }
  summarize(parent, first.index);
  summarize(parent, index);
}

void LcpList::split_branch(std::uint32_t id) {
  Branch& first = branches_[id];
  if (id == root_) {
    first.home.parent = root_ = static_cast<std::uint32_t>(branches_.size());
    branches_.push_back({.home = {kNone, 0, 1}, .has_leaves = false, .children = {{id}}});
  }
  const auto second_id = static_cast<std::uint32_t>(branches_.size());
  branches_.push_back({.has_leaves = first.has_leaves});
  Branch& second = branches_[second_id];
  first.home.size = static_cast<std::uint16_t>(capacity_ / 2);
  for (Row Branch::*const row : {&Branch::lcps, &Branch::counts, &Branch::children})
    copy_rest(first.*row, first.home.size, capacity_, second.*row);
  for (; first.home.size + second.home.size < static_cast<int>(capacity_); ++second.home.size) {
    Home& home = home_of(second, second.home.size);
    home = {second_id, second.home.size, home.size};
  }
  adopt(first.home, second_id);
}

Rank LcpList::rank(Slot slot) const {
  Rank rank = slot.index;
  for (Home at = homes_[slot.group]; at.parent != kNone;) {
    const Branch& parent = branches_[at.parent];
    rank += parent.counts.sum(at.index);
    at = parent.home;
  }
  return rank;
}

Slot LcpList::at(Rank rank) const {
  for (std::uint32_t id = root_;;) {
    const Branch& branch = branches_[id];
    std::uint32_t index = 0;
    while (rank >= branch.counts[index]) rank -= branch.counts[index++];
    assert(index < branch.home.size);
    id = branch.children[index];
    if (branch.has_leaves) return {id, rank};
  }
}

Lcp LcpList::lcp_between(Slot first, Slot last) const {
  if (first.group == last.group) return leaves_[first.group].least(first.index, last.index);
  Home left = homes_[first.group];
  Home right = homes_[last.group];
  Lcp least = std::min(leaves_[first.group].least(first.index, left.size),
                       leaves_[last.group].least(0, last.index));
  while (least > 0) {
    const Branch& one = branches_[left.parent];
    if (left.parent == right.parent)
      return std::min(least, one.lcps.least(left.index + 1U, right.index));
    const Branch& other = branches_[right.parent];
    least = std::min(
        {least, one.lcps.least(left.index + 1U, one.home.size), other.lcps.least(0, right.index)});
    left = one.home;
    right = other.home;
  }
  return least;
}

std::optional<LcpList::Gap> LcpList::find_gap(Slot slot, Side side, Lcp limit) const {
  const auto gap_in = [&](std::uint32_t group, std::uint32_t boundary) -> std::optional<Gap> {
    const auto index = find_in_row(leaves_[group], homes_[group].size, boundary, side, limit);
    return index ? std::optional(Gap{{group, *index}, leaves_[group][*index]}) : std::nullopt;
  };
  if (const std::optional<Gap> near = gap_in(slot.group, slot.index)) return near;
  const bool goes_right = side == Side::kRight;
  const Branch* branch = nullptr;
  std::optional<std::uint32_t> index;
  for (Home at = homes_[slot.group]; !index; at = branch->home) {
    if (at.parent == kNone) return std::nullopt;
    branch = &branches_[at.parent];
    index = find_in_row(branch->lcps, branch->home.size, at.index + (goes_right ? 1U : 0U), side,
                        limit);
  }
  while (!branch->has_leaves) {
    branch = &branches_[branch->children[index.value()]];
    const std::uint32_t size = branch->home.size;
    index = find_in_row(branch->lcps, size, goes_right ? 0 : size, side, limit);
  }
  const std::uint32_t group = branch->children[index.value()];
  return gap_in(group, goes_right ? 0 : homes_[group].size);
}

bool LcpList::is_consistent() const {
  for (std::uint32_t id = 0; id < branches_.size(); ++id) {
    const Branch& branch = branches_[id];
    for (std::uint32_t at = 0; at < branch.home.size; ++at) {
      const std::uint32_t child = branch.children[at];
      const Home home = branch.has_leaves ? homes_[child] : branches_[child].home;
      const Row& lcps = branch.has_leaves ? leaves_[child] : branches_[child].lcps;
      const Rank count = branch.has_leaves ? home.size : branches_[child].counts.sum(home.size);
      if (home.parent != id || home.index != at || branch.lcps[at] != lcps.least(0, home.size) ||
          branch.counts[at] != count) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace sufx
