// An ordered set that can be merged with any other, and split (Karczmarz, "A Simple Mergeable
// Dictionary", section 2).
//
// It is a binary trie over the bits of its keys, without the nodes that have one child (section
// 2.1). Equal prefixes have the same place in every set, so merging only walks what both have, and
// that is paid for by the nodes that it destroys.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace sufx {

/// Costs are in the key's width, w = 64: the logarithm of the universe. n keys take 2n - 1 nodes.
class MergeableSet {
 public:
  using Key = std::uint64_t;

  MergeableSet() noexcept;
  MergeableSet(MergeableSet&& other) noexcept;
  MergeableSet& operator=(MergeableSet&& other) noexcept;
  ~MergeableSet();

  /// O(w).
  void insert(Key key);
  void erase(Key key);
  /// Takes the keys of `other`, however the two interleave. O(1) amortized over all sets, given
  /// O(w) for each of the other changes.
  void merge(MergeableSet other);
  /// Gives up the keys that are greater than `key`. O(w).
  [[nodiscard]] MergeableSet split(Key key);

  /// The greatest key that is at most `key`. O(w).
  [[nodiscard]] std::optional<Key> predecessor(Key key) const;

  // O(1).
  [[nodiscard]] bool empty() const { return root_ == nullptr; }
  [[nodiscard]] std::size_t size() const;
  /// The least difference between two keys.
  [[nodiscard]] std::optional<Key> least_gap() const;
  [[nodiscard]] std::size_t memory() const;

  /// O(size).
  [[nodiscard]] bool is_consistent() const;
  /// The nodes that this thread's merges have visited: their work, whatever the machine.
  [[nodiscard]] static std::uint64_t merge_steps();

 private:
  struct Node;
  using Trie = std::unique_ptr<Node>;

  static Trie join(Trie parent, Trie left, Trie right);
  static Trie merged(Trie first, Trie second);
  static Trie cut_above(Trie& trie, Key key);

  Trie root_;
};

}  // namespace sufx
