// Willard's x-fast trie (Kopelowitz, section 5.1), for many sets of 64-bit keys at once.
//
// Every prefix of a key is in one hash table, so a binary search over lengths finds where a key
// leaves the trie. A level takes 6 bits and not 1, since a word can say which of 64 children exist.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "ds/general/types.h"
#include "ds/hash/hash_table.h"
#include "ds/memory/arena.h"

namespace sufx {

/// Maps keys to values. Times are expected, and count *probes* of the table.
class XFastTries {
 public:
  /// `key` is not in `set`. At most 17 probes.
  void insert(Subset set, std::uint64_t key, std::uint32_t value);
  /// `key` is in `set`. Returns its value. 12 probes.
  std::uint32_t erase(Subset set, std::uint64_t key);

  /// The value of the largest key that is at most `key`. At most 5 probes, which it adds to
  /// `probes`.
  [[nodiscard]] std::optional<std::uint32_t> floor(Subset set, std::uint64_t key,
                                                   std::uint64_t& probes) const;

  /// Of all insertions and erasures so far.
  [[nodiscard]] std::uint64_t probes() const { return probes_; }
  [[nodiscard]] std::size_t memory() const { return arena_.memory() + table_.memory(); }

 private:
  struct alignas(Arena::kUnit) Node {
    Node* next_in_bucket;
    std::uint32_t hash;
    Subset set;
    std::uint64_t prefix;
    std::uint32_t level;
    std::uint32_t value;
    std::uint64_t children;
    /// The first and last leaf below it. For a leaf, the leaves before and after it, or null.
    Node* low;
    Node* high;
  };

  /// Where a key belongs among the leaves: at or after one, and before another. Either may be null.
  struct Gap {
    Node* floor;
    Node* above;
  };

  [[nodiscard]] Node* find(Subset set, unsigned level, std::uint64_t key,
                           std::uint64_t& probes) const;
  [[nodiscard]] Gap gap_of(Subset set, std::uint64_t key, std::uint64_t& probes) const;
  Node& add(Subset set, unsigned level, std::uint64_t key);
  void remove(Node& node);

  Arena arena_;
  HashTable<Node> table_;
  std::uint64_t probes_ = 0;
};

}  // namespace sufx
