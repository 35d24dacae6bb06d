// Order maintenance (Kopelowitz, section 4).
//
// Nodes lie in small groups, and groups in chunks. Only chunks are in the labelled list, so it gets
// one insertion per thousand nodes, and each node's insertion does a few steps of that work.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "ds/general/labelled_list.h"
#include "ds/general/largest_first.h"
#include "ds/general/types.h"
#include "ds/memory/prefetch.h"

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

  /// Makes a list of one node, the head, which always stays first. `client` must outlive the list.
  explicit OrderList(const GeneralOptions& options = {}, Client* client = nullptr);

  /// Touches one group, at most the groups of one chunk, and does O(1) steps of the labelled list.
  /// Throws `std::length_error` if the size would exceed `kMaxSize`.
  Handle insert_after(Handle node);

  /// Marks a node other than the head as erased. Once half are marked, the list is rebuilt without
  /// them, and later insertions reuse their handles. O(1) amortized. The list must have no client.
  void erase(Handle node);

  /// O(1).
  [[nodiscard]] bool precedes(Handle first, Handle second) const {
    const std::uint32_t one = group_of_[first];
    const std::uint32_t other = group_of_[second];
    if (one == other) return index_of(first) < index_of(second);
    const Group& left = layout_->groups[one];
    const Group& right = layout_->groups[other];
    if (left.chunk == right.chunk) return left.label < right.label;
    return layout_->chunks[left.chunk].tag < layout_->chunks[right.chunk].tag;
  }
  // These prefetch what `precedes` and `insert_after` read. Each needs one real load, which
  // overlaps with the loads of subsequent calls.
  void prefetch_order(Handle node) const { prefetch(&layout_->groups[group_of_[node]]); }
  void prefetch_insertion(Handle node) const {
    prefetch_order(node);
    prefetch(&layout_->members[group_of_[node]], sizeof(Members));
  }

  /// Returns the tag of the node's chunk. Any change to the list may change the tag. O(1).
  [[nodiscard]] Tag chunk_tag(Handle node) const {
    return layout_->chunks[layout_->groups[group_of_[node]].chunk].tag;
  }

  /// Does O(1) steps of the labelled list's pending insertion or, if there is none, splits a chunk
  /// that is due. The client calls this once for each of its own insertions.
  void work();

  [[nodiscard]] std::size_t size() const { return size_; }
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

  struct alignas(kCacheLine) Members : std::array<Handle, GeneralOptions::kLargestGroup> {};

  struct Chunk {
    Tag tag;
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
    BlockVector<Members> members;  // The nodes of each group, in list order.
    BlockVector<Chunk> chunks;
    LargestFirst oversized;
  };

  [[nodiscard]] std::uint32_t index_of(Handle node) const;
  /// The group after `group` in its chunk, or `kNone`.
  [[nodiscard]] std::uint32_t next_in_chunk(std::uint32_t group) const;
  void place_after(Handle node, Handle fresh);
  void split_group(std::uint32_t group, std::uint32_t index);
  void spread_labels(std::uint32_t chunk);
  /// Makes `node` the first of a chunk, and returns that chunk.
  Chunk& begin_chunk(Handle node);
  [[nodiscard]] Handle middle_of(std::uint32_t chunk);
  void rebuild();

  GeneralOptions options_;
  Client* client_;
  std::unique_ptr<Layout> layout_;
  BlockVector<std::uint32_t> group_of_;  // Indexed by handle.
  std::size_t size_ = 1;
  bool is_clients_turn_ = false;
  BlockVector<Handle> marked_;
  std::vector<Handle> unused_;
  std::uint64_t steps_ = 0;
};

}  // namespace sufx
