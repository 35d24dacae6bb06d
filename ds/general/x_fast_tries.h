// Willard's x-fast trie (Kopelowitz, section 5.1), for many sets of 64-bit keys at once.
//
// Every prefix of a key is in one hash table, so a binary search over lengths finds where a key
// leaves the trie. A level consumes 6 bits instead of 1, since one word can mark 64 children.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "ds/general/types.h"
#include "ds/hash/hash_table.h"
#include "ds/memory/arena.h"

namespace sufx {

/// Maps keys to values. Costs are counted in *probes* of the hash table, each O(1) expected.
class XFastTries {
  struct Node;

 public:
  /// A binary search over the levels for the longest prefix of `key` that `set` has.
  struct Search {
    Subset set = 0;
    std::uint64_t key = 0;
    unsigned low = 0;
    unsigned high = 0;
    std::uint32_t hash = 0;
    unsigned probes = 0;
    Node* deepest = nullptr;
  };

  /// `key` must not be in `set`. Takes at most 17 probes.
  void insert(Subset set, std::uint64_t key, std::uint32_t value);
  /// Removes `key`, which must be in `set`, and returns its value. Takes 12 probes.
  std::uint32_t erase(Subset set, std::uint64_t key);

  /// Runs searches, which have their sets and keys, in lockstep, so that their cache misses
  /// overlap.
  void run(std::span<Search> searches) const;
  /// Returns the value of the largest key that is at most that of a search which has run. Both
  /// together take at most 5 probes, and this adds their number to `probes`.
  [[nodiscard]] std::optional<std::uint32_t> floor(const Search& search,
                                                   std::uint64_t& probes) const;

  /// Counts the probes of all insertions and erasures so far.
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
    /// The first and last leaf in the subtree. In a leaf, the previous and next leaf, or null.
    Node* low;
    Node* high;
  };

  /// The last leaf that is at most a key, and the first leaf above it. Either may be null.
  struct Gap {
    Node* floor;
    Node* above;
  };

  [[nodiscard]] Node* find(Subset set, unsigned level, std::uint64_t key, std::uint32_t hash) const;
  [[nodiscard]] Node* probe(Subset set, unsigned level, std::uint64_t key,
                            std::uint64_t& probes) const;
  [[nodiscard]] Gap gap_of(Subset set, std::uint64_t key, std::uint64_t& probes) const;
  [[nodiscard]] Gap gap_of(const Search& search, std::uint64_t& probes) const;
  Node& add(Subset set, unsigned level, std::uint64_t key);
  void remove(Node& node);

  Arena arena_;
  HashTable<Node> table_;
  std::uint64_t probes_ = 0;
};

}  // namespace sufx
