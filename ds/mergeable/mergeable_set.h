// An ordered set that can be merged with any other, and split (Karczmarz, "A Simple Mergeable
// Dictionary", section 2).
//
// The set is a binary trie over the bits of its keys, with unary paths compressed (section 2.1).
// Equal prefixes have the same place in every set, so a merge walks only the nodes that both tries
// have, and its cost is charged to the nodes that it destroys.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace sufx {

/// Costs use the key width w = 64, the logarithm of the universe. n keys take 2n - 1 nodes.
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
  /// Absorbs the keys of `other`, however the two sets interleave. O(1) amortized over all sets, if
  /// each other change is charged O(w).
  void merge(MergeableSet other);
  /// Removes and returns the keys that are greater than `key`. O(w).
  [[nodiscard]] MergeableSet split(Key key);

  /// The greatest key that is at most `key`. O(w).
  [[nodiscard]] std::optional<Key> predecessor(Key key) const;

  // O(1).
  [[nodiscard]] bool empty() const { return root_ == nullptr; }
  [[nodiscard]] std::size_t size() const;
  /// Returns the minimum difference between two keys, if there are at least two.
  [[nodiscard]] std::optional<Key> least_gap() const;
  [[nodiscard]] std::size_t memory() const;

  /// O(size).
  [[nodiscard]] bool is_consistent() const;
  /// Counts the nodes that this thread's merges have visited, as a machine-independent cost.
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
