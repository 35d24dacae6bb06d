#include "ds/general/order_list.h"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

namespace sufx {
namespace {

// An insertion into the labelled list takes at most 330 steps, so it ends within 83 `work` calls.
constexpr unsigned kLabellingSteps = 4;

/// Unused entries hold no handle, so that a search need not know a group's size.
Row no_members() {
  Row row;
  row.fill(UINT32_MAX);
  return row;
}

}  // namespace

OrderList::Layout::Layout(std::uint32_t chunk_size) : oversized(chunk_size) {
  groups.push_back({.next = kNone, .size = 1});
  members.push_back(no_members());
  members[0][0] = 0;
  chunks.push_back({.item = &labels.head(), .size = 1});
  tags.push_back(labels.head().tag());
  oversized.add();
}

OrderList::OrderList(const GeneralOptions& options, Client* client, OnSplit on_split)
    : options_(options),
      client_(client),
      on_split_(std::move(on_split)),
      layout_(std::make_unique<Layout>(options.chunk_size)) {
  assert(options.group_size >= 4 && options.group_size <= GeneralOptions::kLargestGroup &&
         options.chunk_size >= 2 * options.group_size);
  group_of_.push_back(0);
}

std::uint32_t OrderList::next_in_chunk(std::uint32_t group) const {
  const Group& own = layout_->groups[group];
  return own.next != kNone && layout_->groups[own.next].chunk == own.chunk ? own.next : kNone;
}

Handle OrderList::insert_after(Slot slot) {
  if (unused_.empty()) {
    if (group_of_.size() == kMaxSize) throw std::length_error("a list has fewer than 2^32 nodes");
    unused_.push_back(static_cast<Handle>(group_of_.size()));
    group_of_.push_back(kNone);
  }
  const Handle fresh = unused_.back();
  unused_.pop_back();
  ++size_;
  place_after(slot, fresh);
  return fresh;
}

void OrderList::place_after(Slot slot, Handle fresh) {
  const std::uint32_t id = group_of_[fresh] = slot.group;
  Group& group = layout_->groups[id];
  layout_->members[id].insert(group.size, slot.index + 1, fresh);
  steps_ += ++group.size;
  layout_->oversized.grow(group.chunk, ++layout_->chunks[group.chunk].size);
  if (group.size == options_.group_size) split_group(id, group.size / 2);
  work();
}

void OrderList::split_group(std::uint32_t group, std::uint32_t index) {
  Group& first = layout_->groups[group];
  const auto gap = [&] {
    const std::uint32_t next = next_in_chunk(group);
    return (next == kNone ? UINT32_MAX : layout_->groups[next].label) - first.label;
  };
  if (gap() < 2) spread_labels(first.chunk);
  const auto second = static_cast<std::uint32_t>(layout_->groups.size());
  layout_->groups.push_back({first.chunk, first.label + gap() / 2, first.next, first.size - index});
  layout_->members.push_back(no_members());
  for (std::uint32_t moved = index; moved < first.size; ++moved, ++steps_) {
    const Handle node = std::exchange(layout_->members[group][moved], kNone);
    group_of_[layout_->members[second][moved - index] = node] = second;
  }
  first.next = second;
  first.size = index;
  if (on_split_) on_split_({group, index});
}

void OrderList::spread_labels(std::uint32_t chunk) {
  const std::uint32_t stride = UINT32_MAX / layout_->chunks[chunk].size;
  std::uint32_t label = 0;
  for (std::uint32_t group = layout_->chunks[chunk].first_group; group != kNone;
       group = next_in_chunk(group), ++steps_) {
    layout_->groups[group].label = std::exchange(label, label + stride);
  }
}

// Oversized chunks and the client take turns, so each gets a split within O(log n) insertions.
void OrderList::work() {
  LabelledList& labels = layout_->labels;
  if (labels.is_settled()) {
    const std::optional<std::uint32_t> largest = layout_->oversized.largest();
    const std::optional<Handle> wanted = client_ == nullptr ? std::nullopt : client_->wanted();
    if (wanted && (is_clients_turn_ || !largest)) {
      Chunk& chunk = begin_chunk(*wanted);
      chunk.subset = client_->granted();
      chunk.is_kept = true;
      is_clients_turn_ = false;
    } else if (largest) {
      begin_chunk(middle_of(*largest));
      is_clients_turn_ = true;
    }
    return;
  }
  for (unsigned step = 0; step < kLabellingSteps && !labels.is_settled(); ++step) {
    if (const LabelledList::Item* const item = labels.step()) {
      const Chunk& chunk = layout_->chunks[item->value()];
      const Tag old_tag = std::exchange(layout_->tags[item->value()], item->tag());
      if (chunk.is_kept) client_->relabelled(chunk.subset, old_tag, item->tag());
    }
  }
}

Handle OrderList::middle_of(std::uint32_t chunk) {
  std::uint32_t group = layout_->chunks[chunk].first_group;
  for (std::uint32_t before = 0; before < layout_->chunks[chunk].size / 2; ++steps_) {
    before += layout_->groups[group].size;
    group = layout_->groups[group].next;
  }
  return layout_->members[group].front();
}

OrderList::Chunk& OrderList::begin_chunk(Handle node) {
  if (const Slot slot = slot_of(node); slot.index > 0) split_group(slot.group, slot.index);
  const std::uint32_t start = group_of_[node];
  const std::uint32_t old_id = layout_->groups[start].chunk;
  Chunk& old = layout_->chunks[old_id];
  if (old.first_group == start) return old;
  const auto id = static_cast<std::uint32_t>(layout_->chunks.size());
  LabelledList::Item& item = layout_->labels.begin_insertion(*old.item, id);
  layout_->chunks.push_back({.item = &item, .first_group = start});
  layout_->tags.push_back(item.tag());
  Chunk& fresh = layout_->chunks[id];
  for (std::uint32_t group = start; group != kNone; ++steps_) {
    Group& moved = layout_->groups[std::exchange(group, next_in_chunk(group))];
    moved.chunk = id;
    fresh.size += moved.size;
  }
  layout_->oversized.add();
  layout_->oversized.update(id, fresh.size);
  layout_->oversized.update(old_id, old.size -= fresh.size);
  return fresh;
}

void OrderList::erase(Handle node) {
  assert(node != 0 && client_ == nullptr && !on_split_);
  marked_.push_back(node);
  if (marked_.size() > --size_) rebuild();
}

void OrderList::rebuild() {
  for (std::size_t at = 0; at < marked_.size(); ++at) {
    group_of_[unused_.emplace_back(marked_[at])] = kNone;
  }
  marked_ = {};
  const auto old = std::exchange(layout_, std::make_unique<Layout>(options_.chunk_size));
  steps_ += old->labels.steps();
  Handle last = 0;
  for (std::uint32_t group = 0; group != kNone; group = old->groups[group].next) {
    for (const Handle node : std::span(old->members[group]).first(old->groups[group].size)) {
      if (node != 0 && group_of_[node] != kNone)
        place_after(slot_of(std::exchange(last, node)), node);
    }
  }
}

std::size_t OrderList::memory() const {
  return layout_->labels.memory() + layout_->groups.memory() + layout_->members.memory() +
         layout_->chunks.memory() + layout_->tags.memory() + layout_->oversized.memory() +
         group_of_.memory() + marked_.memory() + unused_.capacity() * sizeof(Handle);
}

bool OrderList::is_consistent() const {
  std::vector<std::size_t> sizes(layout_->chunks.size());
  std::size_t nodes = 0;
  Handle last = 0;
  for (std::uint32_t group = 0; group != kNone; group = layout_->groups[group].next) {
    const Group& own = layout_->groups[group];
    for (const Handle node : std::span(layout_->members[group]).first(own.size)) {
      if (group_of_[node] != group || (nodes++ > 0 && !precedes(last, node))) return false;
      last = node;
    }
    sizes[own.chunk] += own.size;
  }
  for (std::size_t id = 0; id < sizes.size(); ++id) {
    const Chunk& chunk = layout_->chunks[id];
    if (chunk.size != sizes[id] || layout_->tags[id] != chunk.item->tag()) return false;
  }
  return nodes == size_ + marked_.size() &&
         (!layout_->labels.is_settled() || layout_->labels.is_consistent());
}

}  // namespace sufx
