// A hash table that grows without a stall, by linear hashing.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "ds/memory/block_vector.h"
#include "ds/memory/prefetch.h"

namespace sufx {

/// An intrusive chained table: the caller owns the entries, which have the members
/// `Entry* next_in_bucket` and `std::uint32_t hash`. An insertion splits at most one bucket and
/// nothing is ever copied, so every call is O(1) expected, without amortization.
template <class Entry>
class HashTable {
 public:
  HashTable() { buckets_.push_back(nullptr); }

  /// An entry with this hash for which `matches(entry)` holds, or null.
  template <class Matches>
  [[nodiscard]] Entry* find(std::uint32_t hash, Matches matches) const {
    Entry* entry = buckets_[bucket_of(hash)];
    while (entry != nullptr && (entry->hash != hash || !matches(*entry))) {
      entry = entry->next_in_bucket;
    }
    return entry;
  }

  void prefetch_bucket(std::uint32_t hash) const { prefetch(&buckets_[bucket_of(hash)]); }
  void prefetch_entry(std::uint32_t hash) const { prefetch(buckets_[bucket_of(hash)]); }

  /// `entry` must not move until it is erased.
  void insert(Entry& entry) {
    if (size_ >= buckets_.size()) split();
    link(entry);
    ++size_;
  }

  void erase(const Entry& entry) {
    Entry** link = &buckets_[bucket_of(entry.hash)];
    while (*link != &entry) link = &(*link)->next_in_bucket;
    *link = entry.next_in_bucket;
    --size_;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Returns the bytes of the buckets, whose number is the peak number of entries.
  [[nodiscard]] std::size_t memory() const { return buckets_.memory(); }

 private:
  // The first buckets of a round have been split already, and use one more bit of the hash.
  [[nodiscard]] std::size_t bucket_of(std::uint32_t hash) const {
    const std::size_t bucket = hash & (2 * round_ - 1);
    return bucket < buckets_.size() ? bucket : bucket - round_;
  }

  void link(Entry& entry) {
    entry.next_in_bucket = std::exchange(buckets_[bucket_of(entry.hash)], &entry);
  }

  void split() {
    buckets_.push_back(nullptr);
    Entry* chain = std::exchange(buckets_[buckets_.size() - 1 - round_], nullptr);
    if (buckets_.size() == 2 * round_) round_ *= 2;
    while (chain != nullptr) link(*std::exchange(chain, chain->next_in_bucket));
  }

  BlockVector<Entry*> buckets_;
  std::size_t round_ = 1;  // The largest power of two that is at most the number of buckets.
  std::size_t size_ = 0;
};

}  // namespace sufx
