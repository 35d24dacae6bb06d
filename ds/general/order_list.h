// Order maintenance (Kopelowitz, section 4).
//
// Nodes lie in small groups, and groups in chunks. Only chunks are in the labelled list, so it gets
// one insertion per thousand nodes, and each node's insertion does a few steps of that work.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "ds/general/labelled_list.h"
#include "ds/general/largest_first.h"
#include "ds/general/row.h"
#include "ds/general/types.h"

namespace sufx {

/// Const members may be called from many threads.
class OrderList {
 public:
  using Tag = LabelledList::Tag;
  static constexpr std::size_t kMaxSize = UINT32_MAX;

  /// A structure that keys some nodes by their chunks' tags (section 5.2). Each such node is the
  /// first of its chunk.
  class Client {
   public:
    /// Returns the next node that the client wants to key, if any.
    [[nodiscard]] virtual std::optional<Handle> wanted() const = 0;
    /// Reports that the wanted node now begins a chunk. Returns the subset that keys the node.
    virtual Subset granted() = 0;
    virtual void relabelled(Subset subset, Tag old_tag, Tag new_tag) = 0;

   protected:
    Client() = default;
    Client(const Client&) = default;
    Client& operator=(const Client&) = default;
    ~Client() = default;
  };

  /// Hears that the nodes from a slot on have moved to a new group, whose number is the next.
  using OnSplit = std::function<void(Slot)>;

  /// A node's place in the order, for comparing many others with it. A change invalidates it.
  struct Pivot {
    Tag tag;
    std::uint32_t label;
    std::uint32_t group;
    Handle node;
  };

  /// Makes a list of one node, the head, which always stays first. `client` must outlive the list.
  explicit OrderList(const GeneralOptions& options = {}, Client* client = nullptr,
                     OnSplit on_split = {});

  /// Touches one group, at most the groups of one chunk, and does O(1) steps of the labelled list.
  /// Throws `std::length_error` if the size would exceed `kMaxSize`.
  Handle insert_after(Slot slot);
  Handle insert_after(Handle node) { return insert_after(slot_of(node)); }

  /// Marks a node other than the head as erased. Once half are marked, the list is rebuilt without
  /// them, and later insertions reuse their handles. O(1) amortized. The list must have no client
  /// and no `OnSplit`.
  void erase(Handle node);

  // These are O(1).

  [[nodiscard]] std::uint32_t group_of(Handle node) const { return group_of_[node]; }
  [[nodiscard]] Slot slot_of(Handle node) const {
    const std::uint32_t group = group_of_[node];
    return {group, layout_->members[group].index_of(node)};
  }
  /// Returns the nodes of a group from a slot on.
  [[nodiscard]] std::span<const Handle> nodes_from(Slot slot) const {
    return {layout_->members[slot.group].data() + slot.index,
            layout_->groups[slot.group].size - slot.index};
  }
  [[nodiscard]] Handle at(Slot slot) const { return layout_->members[slot.group][slot.index]; }

  [[nodiscard]] Pivot pivot(Handle node) const {
    const std::uint32_t id = group_of_[node];
    const Group& group = layout_->groups[id];
    return {layout_->tags[group.chunk], group.label, id, node};
  }
  /// Whether `node` is the pivot or precedes it.
  [[nodiscard]] bool is_at_most(Handle node, const Pivot& pivot) const {
    const std::uint32_t id = group_of_[node];
    if (id == pivot.group) return layout_->members[id].has_in_order(node, pivot.node);
    const Group& group = layout_->groups[id];
    const Tag tag = layout_->tags[group.chunk];
    // No tag is the largest number, so this compares both parts without a branch.
    return tag < pivot.tag + (group.label < pivot.label ? 1U : 0U);
  }
  [[nodiscard]] bool precedes(Handle first, Handle second) const {
    return !is_at_most(second, pivot(first));
  }

  // Each of these prefetches what the next one reads. The last two prefetch what `is_at_most` and
  // `pivot` read.
  void prefetch_handle(Handle node) const { prefetch(&group_of_[node]); }
  void prefetch_order(Handle node) const { prefetch(&layout_->groups[group_of_[node]]); }
  void prefetch_group(Handle node) const {
    prefetch_order(node);
    prefetch(&layout_->members[group_of_[node]], sizeof(Row));
  }

  /// Does O(1) steps of the labelled list's pending insertion or, if there is none, splits a chunk
  /// that is due. The client calls this once for each of its own insertions.
  void work();

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t chunks() const { return layout_->chunks.size(); }
  /// Counts the nodes, groups and items that all changes so far have visited.
  [[nodiscard]] std::uint64_t steps() const { return steps_ + layout_->labels.steps(); }
  [[nodiscard]] std::size_t memory() const;
  /// Whether all labels ascend and all sizes are right. O(size).
  [[nodiscard]] bool is_consistent() const;

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Group {
    std::uint32_t chunk;
    std::uint32_t label;  // Orders the groups of a chunk, and is assigned by averaging.
    std::uint32_t next;
    std::uint32_t size;
  };

  struct Chunk {
    LabelledList::Item* item;
    std::uint32_t first_group;
    std::uint32_t size;
    Subset subset;
    bool is_kept;  // Whether the client keys the chunk's first node, for `subset`.
  };

  /// The state that `rebuild` replaces.
  struct Layout {
    explicit Layout(std::uint32_t chunk_size);

    LabelledList labels;
    BlockVector<Group> groups;
    BlockVector<Row> members;  // The nodes of each group, in list order.
    BlockVector<Chunk> chunks;
    BlockVector<Tag> tags;  // The tag of each chunk, apart so that they stay in the cache.
    LargestFirst oversized;
  };

  /// The group after `group` in its chunk, or `kNone`.
  [[nodiscard]] std::uint32_t next_in_chunk(std::uint32_t group) const;
  void place_after(Slot slot, Handle fresh);
  void split_group(std::uint32_t group, std::uint32_t index);
  void spread_labels(std::uint32_t chunk);
  /// Makes `node` the first of a chunk, and returns that chunk.
  Chunk& begin_chunk(Handle node);
  [[nodiscard]] Handle middle_of(std::uint32_t chunk);
  void rebuild();

  GeneralOptions options_;
  Client* client_;
  OnSplit on_split_;
  std::unique_ptr<Layout> layout_;
  BlockVector<std::uint32_t> group_of_;  // Indexed by handle.
  std::size_t size_ = 1;
  bool is_clients_turn_ = false;
  BlockVector<Handle> marked_;
  std::vector<Handle> unused_;
  std::uint64_t steps_ = 0;
};

}  // namespace sufx
