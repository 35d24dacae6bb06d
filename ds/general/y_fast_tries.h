// Willard's y-fast trie (Kopelowitz, section 5.1), for many sets at once.
//
// A set is divided into buckets. Each bucket but the first is represented in an x-fast trie by its
// first element, so a small set needs no trie, and only representatives need keys. A bucket is a
// sorted array of sorted pages, in place of the paper's balanced tree.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "ds/general/largest_first.h"
#include "ds/general/types.h"
#include "ds/general/x_fast_tries.h"
#include "ds/hash/mix.h"
#include "ds/memory/arena_vector.h"

namespace sufx {

/// `Keys` provides the type `Element`, `precedes(a, b)`, `prefetch_order(a)` and the 64-bit
/// `key(a)`. For a representative `r`, `key(a) >= key(r)` if and only if `a` does not precede `r`.
///
/// A search takes O(log log u) probes and O(log bucket) comparisons. Elements are never removed.
/// Const members may be called from many threads.
template <class Keys>
class YFastTries {
 public:
  using Element = typename Keys::Element;

  YFastTries(Keys keys, const GeneralOptions& options)
      : keys_(keys), page_size_(options.group_size), oversized_(options.chunk_size) {}

  [[nodiscard]] Neighbours<Element> neighbours(Subset name, Element element) const {
    const Set* const set = find(name);
    std::uint64_t steps = 0;
    return set == nullptr ? Neighbours<Element>() : around(locate(*set, element, steps), element);
  }

  /// O(1) expected.
  [[nodiscard]] std::optional<Element> last(Subset name) const {
    const Set* const set = find(name);
    return set == nullptr ? std::nullopt : std::optional(last_of(buckets_[set->last_bucket]));
  }

  /// Adds `element`, unless the set has it, and returns its neighbours. Besides the search, this
  /// shifts the elements of one page and at most the pages of one bucket.
  Neighbours<Element> insert(Subset name, Element element) {
    const Set* const set = find(name);
    if (set == nullptr) {
      add_set(name, element);
      return {};
    }
    const Spot spot = locate(*set, element, steps_);
    const Neighbours<Element> found = around(spot, element);
    if (!is_at(spot, element)) put(spot, element);
    return found;
  }

  /// The representative that `split_largest` would make, if a bucket is due to split.
  [[nodiscard]] std::optional<Element> next_representative() const {
    const std::optional<std::uint32_t> id = oversized_.largest();
    if (!id) return std::nullopt;
    return buckets_[*id].pages[buckets_[*id].pages.size() / 2].first;
  }

  /// Splits the largest bucket, which must be due to split, and returns the set that it belongs to.
  Subset split_largest() {
    const std::uint32_t id = oversized_.largest().value();
    Bucket& old = buckets_[id];
    steps_ += old.pages.size();
    Bucket second{old.pages.split(old.pages.size() / 2, arena_), old.set, 0, id, old.next};
    for (const Page& page : second.pages.span()) second.size += page.elements.size();
    old.next = add_bucket(second);
    (second.next == kNone ? find(old.set)->last_bucket : buckets_[second.next].previous) = old.next;
    oversized_.update(id, old.size -= second.size);
    representatives_.insert(old.set, keys_.key(second.pages[0].first), old.next);
    return old.set;
  }

  /// Changes a representative's key. The new key must still lie between those of its neighbours.
  void rekey(Subset name, std::uint64_t old_key, std::uint64_t new_key) {
    representatives_.insert(name, new_key, representatives_.erase(name, old_key));
  }

  /// Counts the comparisons, probes and moves of all changes so far.
  [[nodiscard]] std::uint64_t steps() const { return steps_ + representatives_.probes(); }
  [[nodiscard]] std::size_t memory() const {
    return arena_.memory() + sets_.memory() + buckets_.memory() + oversized_.memory() +
           representatives_.memory();
  }

  /// Whether a search for each element returns its true predecessor. Takes O(size) searches.
  [[nodiscard]] bool is_consistent() const {
    for (std::uint32_t id = 0; id < buckets_.size(); ++id) {
      const Bucket& bucket = buckets_[id];
      std::optional<Element> before;
      if (bucket.previous != kNone) before = last_of(buckets_[bucket.previous]);
      std::uint32_t size = 0;
      for (const Page& page : bucket.pages.span()) {
        for (const Element element : page.elements.span()) {
          if (neighbours(bucket.set, element).predecessor != before) return false;
          before = element;
        }
        size += page.elements.size();
      }
      if (size != bucket.size) return false;
    }
    return true;
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Page {
    Element first;
    ArenaVector<Element> elements;
  };

  struct Bucket {
    ArenaVector<Page> pages;
    Subset set;
    std::uint32_t size;
    std::uint32_t previous;
    std::uint32_t next;
  };

  struct alignas(Arena::kUnit) Set {
    Set* next_in_bucket;
    std::uint32_t hash;
    Subset name;
    std::uint32_t first_bucket;
    std::uint32_t last_bucket;
  };

  /// Where an element is or belongs. `index` may be the size of the page.
  struct Spot {
    std::uint32_t bucket;
    std::size_t page;
    std::size_t index;
  };

  static std::uint32_t hash_of(Subset name) { return static_cast<std::uint32_t>(mix(name)); }
  static Element last_of(const Bucket& bucket) { return bucket.pages.back().elements.back(); }

  [[nodiscard]] Set* find(Subset name) const {
    return sets_.find(hash_of(name), [name](const Set& set) { return set.name == name; });
  }

  /// Counts the ascending `values` that precede `element`, by a binary search that prefetches for
  /// three comparisons at a time.
  template <class Value, class ElementOf>
  std::size_t count_before(std::span<Value> values, Element element, ElementOf element_of,
                           std::uint64_t& steps) const {
    std::size_t low = 0;
    for (std::size_t size = values.size(), round = 0; size > 0; ++round, ++steps) {
      for (std::size_t eighth = 1; round % 3 == 0 && eighth < 8; ++eighth) {
        keys_.prefetch_order(element_of(values[low + size * eighth / 8]));
      }
      const bool goes_right = keys_.precedes(element_of(values[low + size / 2]), element);
      low += goes_right ? size / 2 + 1 : 0;
      size = goes_right ? (size - 1) / 2 : size / 2;
    }
    return low;
  }

  [[nodiscard]] Spot locate(const Set& set, Element element, std::uint64_t& steps) const {
    Spot spot{set.first_bucket};
    if (set.first_bucket != set.last_bucket) {
      spot.bucket =
          representatives_.floor(set.name, keys_.key(element), steps).value_or(spot.bucket);
    }
    const std::span<Page> pages = buckets_[spot.bucket].pages.span();
    spot.page = count_before(
        pages.subspan(1), element, [](const Page& page) { return page.first; }, steps);
    if (spot.page + 1 < pages.size() && pages[spot.page + 1].first == element) ++spot.page;
    spot.index = count_before(pages[spot.page].elements.span(), element, std::identity(), steps);
    return spot;
  }

  [[nodiscard]] bool is_at(Spot spot, Element element) const {
    const ArenaVector<Element>& elements = buckets_[spot.bucket].pages[spot.page].elements;
    return spot.index < elements.size() && elements[spot.index] == element;
  }

  [[nodiscard]] Neighbours<Element> around(Spot spot, Element element) const {
    const Bucket& bucket = buckets_[spot.bucket];
    const ArenaVector<Element>& elements = bucket.pages[spot.page].elements;
    Neighbours<Element> found;
    if (spot.index > 0) {
      found.predecessor = elements[spot.index - 1];
    } else if (spot.page > 0) {
      found.predecessor = bucket.pages[spot.page - 1].elements.back();
    } else if (bucket.previous != kNone) {
      found.predecessor = last_of(buckets_[bucket.previous]);
    }
    if (const std::size_t after = spot.index + (is_at(spot, element) ? 1 : 0);
        after < elements.size()) {
      found.successor = elements[after];
    } else if (spot.page + 1 < bucket.pages.size()) {
      found.successor = bucket.pages[spot.page + 1].first;
    } else if (bucket.next != kNone) {
      found.successor = buckets_[bucket.next].pages[0].first;
    }
    return found;
  }

  void put(Spot spot, Element element) {
    Bucket& bucket = buckets_[spot.bucket];
    Page& page = bucket.pages[spot.page];
    page.elements.insert(spot.index, element, arena_);
    page.first = page.elements[0];
    steps_ += page.elements.size();
    if (page.elements.size() == page_size_) {
      const ArenaVector<Element> rest = page.elements.split(page_size_ / 2, arena_);
      bucket.pages.insert(spot.page + 1, {rest[0], rest}, arena_);
      steps_ += page_size_ + bucket.pages.size();
    }
    oversized_.update(spot.bucket, ++bucket.size);
  }

  std::uint32_t add_bucket(const Bucket& bucket) {
    const auto id = static_cast<std::uint32_t>(buckets_.size());
    buckets_.push_back(bucket);
    oversized_.add();
    oversized_.update(id, bucket.size);
    return id;
  }

  void add_set(Subset name, Element element) {
    Page page{element, {}};
    page.elements.insert(0, element, arena_);
    Bucket bucket{{}, name, 1, kNone, kNone};
    bucket.pages.insert(0, page, arena_);
    const std::uint32_t id = add_bucket(bucket);
    sets_.insert(*arena_.create<Set>() = {nullptr, hash_of(name), name, id, id});
    ++steps_;
  }

  Keys keys_;
  std::uint32_t page_size_;
  Arena arena_;
  HashTable<Set> sets_;
  BlockVector<Bucket> buckets_;
  LargestFirst oversized_;
  XFastTries representatives_;
  std::uint64_t steps_ = 0;
};

}  // namespace sufx
