#include "ds/general/lcp_list.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace sufx {
namespace {

/// Puts `value` at `index` of a row that has `size` values.
void insert_at(std::span<std::uint32_t> row, std::uint32_t size, std::uint32_t index,
               std::uint32_t value) {
  std::copy_backward(row.data() + index, row.data() + size, row.data() + size + 1);
  row[index] = value;
}

}  // namespace

// Neither of the next two loops exits early, so the compiler vectorizes them.
std::uint32_t LcpList::Page::index_of(std::uint32_t child) const {
  std::uint32_t index = 0;
  for (std::uint32_t at = 0; at < size; ++at) index |= children[at] == child ? at : 0;
  return index;
}

Lcp LcpList::Page::least(std::uint32_t begin, std::uint32_t end) const {
  Lcp least = kUnboundedLcp;
  for (const Lcp lcp : std::span(lcps).subspan(begin, end - begin)) least = std::min(least, lcp);
  return least;
}

std::optional<std::uint32_t> LcpList::Page::find(std::uint32_t boundary, Side side,
                                                 Lcp limit) const {
  if (side == Side::kRight) {
    while (boundary < size && lcps[boundary] > limit) ++boundary;
    return boundary < size ? std::optional(boundary) : std::nullopt;
  }
  while (boundary > 0 && lcps[boundary - 1] > limit) --boundary;
  return boundary > 0 ? std::optional(boundary - 1) : std::nullopt;
}

LcpList::LcpList(const GeneralOptions& options)
    : capacity_(std::min(options.group_size, kCapacity)) {
  leaf_of_.push_back(add_page(kNone, true));
  pages_[0].size = 1;
}

std::uint32_t LcpList::add_page(std::uint32_t parent, bool is_leaf) {
  pages_.push_back({parent, 0, is_leaf ? kNone : static_cast<std::uint32_t>(counts_.size())});
  if (!is_leaf) counts_.push_back({});
  return static_cast<std::uint32_t>(pages_.size() - 1);
}

Rank LcpList::count(const Page& page, std::uint32_t children) const {
  if (page.is_leaf()) return children;
  return std::accumulate(counts_[page.counts].begin(), counts_[page.counts].begin() + children,
                         Rank{0});
}

// The leaf gains an LCP that is at least one of its existing LCPs, so no minimum changes.
Lcp LcpList::insert_after(Handle node, Link link) {
  const std::uint32_t id = leaf_of_[node];
  Page& leaf = pages_[id];
  const std::uint32_t index = leaf.index_of(node);
  const Lcp shared = leaf.lcps[index];
  assert(link.lcp >= shared);
  insert_at(leaf.children, leaf.size, index + 1, size());
  insert_at(leaf.lcps, leaf.size, index + (link.side == Side::kLeft ? 0 : 1), link.lcp);
  ++leaf.size;
  leaf_of_.push_back(id);
  for (std::uint32_t child = id; child != root_; child = pages_[child].parent) {
    const Page& parent = pages_[pages_[child].parent];
    ++counts_[parent.counts][parent.index_of(child)];
  }
  for (std::uint32_t full = id; pages_[full].size == capacity_; full = pages_[full].parent)
    split(full);
  return shared;
}

void LcpList::split(std::uint32_t id) {
  Page& first = pages_[id];
  if (id == root_) {
    Page& root = pages_[first.parent = root_ = add_page(kNone, false)];
    root.children[root.size++] = id;
  }
  const std::uint32_t second_id = add_page(first.parent, first.is_leaf());
  Page& second = pages_[second_id];
  for (std::uint32_t at = capacity_ / 2; at < capacity_; ++at, ++second.size) {
    const std::uint32_t child = second.children[second.size] = first.children[at];
    second.lcps[second.size] = first.lcps[at];
    (first.is_leaf() ? leaf_of_[child] : pages_[child].parent) = second_id;
    if (!first.is_leaf()) counts_[second.counts][second.size] = counts_[first.counts][at];
  }
  first.size = capacity_ / 2;
  Page& parent = pages_[first.parent];
  const std::uint32_t index = parent.index_of(id);
  parent.lcps[index] = first.least(0, first.size);
  counts_[parent.counts][index] = count(first, first.size);
  insert_at(parent.children, parent.size, index + 1, second_id);
  insert_at(parent.lcps, parent.size, index + 1, second.least(0, second.size));
  insert_at(counts_[parent.counts], parent.size, index + 1, count(second, second.size));
  ++parent.size;
}

Rank LcpList::rank(Handle node) const {
  Rank rank = 0;
  for (std::uint32_t child = node, id = leaf_of_[node]; id != kNone;) {
    const Page& page = pages_[id];
    rank += count(page, page.index_of(child));
    child = std::exchange(id, page.parent);
  }
  return rank;
}

std::span<const Handle> LcpList::run_at(Rank rank) const {
  assert(rank < size());
  const Page* page = &pages_[root_];
  while (!page->is_leaf()) {
    const Row& counts = counts_[page->counts];
    std::uint32_t index = 0;
    while (rank >= counts[index]) rank -= counts[index++];
    page = &pages_[page->children[index]];
  }
  return std::span(page->children).subspan(rank, page->size - rank);
}

Lcp LcpList::lcp_between(Handle first, Handle last) const {
  Lcp least = kUnboundedLcp;
  std::uint32_t left = leaf_of_[first];
  std::uint32_t right = leaf_of_[last];
  std::uint32_t begin = pages_[left].index_of(first);
  std::uint32_t end = pages_[right].index_of(last);
  while (left != right) {
    const Page& one = pages_[left];
    const Page& other = pages_[right];
    prefetch(&pages_[one.parent], sizeof(Page));
    least = std::min({least, one.least(begin, one.size), other.least(0, end)});
    begin = pages_[one.parent].index_of(std::exchange(left, one.parent)) + 1;
    end = pages_[other.parent].index_of(std::exchange(right, other.parent));
  }
  return std::min(least, pages_[left].least(begin, end));
}

std::optional<LcpList::Gap> LcpList::find_gap(Handle node, Side side, Lcp limit) const {
  std::uint32_t id = leaf_of_[node];
  std::optional<std::uint32_t> index = pages_[id].find(pages_[id].index_of(node), side, limit);
  while (!index) {
    if (id == root_) return std::nullopt;
    const Page& parent = pages_[pages_[id].parent];
    index = parent.find(parent.index_of(id) + (side == Side::kRight ? 1 : 0), side, limit);
    id = pages_[id].parent;
  }
  while (!pages_[id].is_leaf()) {
    id = pages_[id].children[index.value()];
    index = pages_[id].find(side == Side::kRight ? 0 : pages_[id].size, side, limit);
  }
  return Gap{pages_[id].children[index.value()], pages_[id].lcps[*index]};
}

bool LcpList::is_consistent() const {
  for (std::uint32_t id = 0; id < pages_.size(); ++id) {
    const Page& page = pages_[id];
    const auto is_right = [&](std::uint32_t at) {
      if (page.is_leaf()) return leaf_of_[page.children[at]] == id;
      const Page& child = pages_[page.children[at]];
      return child.parent == id && page.lcps[at] == child.least(0, child.size) &&
             counts_[page.counts][at] == count(child, child.size);
    };
    for (std::uint32_t at = 0; at < page.size; ++at) {
      if (!is_right(at)) return false;
    }
  }
  return count(pages_[root_], pages_[root_].size) == size();
}

}  // namespace sufx
