// Willard's y-fast trie (Kopelowitz, section 5.1), for many sets at once.
//
// A set is divided into buckets. Each bucket but the first is represented in an x-fast trie by its
// first element, so a small set needs no trie, and only representatives need keys. A bucket is a
// sorted array of sorted pages, in place of the paper's balanced tree.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "ds/general/largest_first.h"
#include "ds/general/ordered_search.h"
#include "ds/general/types.h"
#include "ds/general/x_fast_tries.h"
#include "ds/hash/mix.h"
#include "ds/memory/arena_vector.h"

namespace sufx {

/// `Keys` provides the types `Element` and `Pivot`, `pivot(a)`, `is_at_most(a, pivot)`, the 64-bit
/// `key(pivot)`, and prefetches for those. An element's key is at least a representative's if and
/// only if it does not precede that representative.
///
/// A search takes O(log log u) probes and O(log bucket) comparisons. Elements are never removed.
/// Const members may be called from many threads.
template <class Keys>
class YFastTries {
  static constexpr std::uint32_t kNone = UINT32_MAX;
  using Pivot = typename Keys::Pivot;

  /// A place after the elements that are at most some pivot. Only in a set's very first page can
  /// `index` be 0.
  struct Spot {
    std::uint32_t bucket = kNone;
    std::uint32_t page = 0;
    std::uint32_t index = 0;
  };

 public:
  using Element = typename Keys::Element;

  /// Where an element would have gone into a set, at some earlier time.
  struct Hint {
    Subset name = 0;
    Element element{};
    Spot spot{};
    /// The set's elements on each side, or at an end the same one twice.
    Element before{};
    Element after{};
    std::array<const void*, 3> addresses{};

    /// False if the set was empty.
    [[nodiscard]] bool is_found() const { return spot.bucket != kNone; }
    /// Prefetches what an insertion reads of the set.
    void prefetch_set() const {
      for (const void* const address : addresses) prefetch(address);
      prefetch(static_cast<const std::byte*>(addresses.back()) + kCacheLine, 2 * kCacheLine);
    }
  };
  static constexpr std::size_t kMostHints = 32;

  YFastTries(Keys keys, const GeneralOptions& options)
      : keys_(keys), page_size_(options.group_size), oversized_(options.chunk_size) {}

  [[nodiscard]] Neighbours<Element> neighbours(Subset name, Element element) const {
    const Set* const set = find(name);
    if (set == nullptr) return {};
    std::uint64_t steps = 0;
    Spot spot = locate(*set, keys_.pivot(element), steps);
    const std::optional<Element> successor = after(spot);
    if (before(spot) == element) --spot.index;
    return {before(spot), successor};
  }

  /// O(1) expected.
  [[nodiscard]] std::optional<Element> last(Subset name) const {
    const Set* const set = find(name);
    return set == nullptr ? std::nullopt : std::optional(last_of(buckets_[set->last_bucket]));
  }

  /// Adds `element`, which the set must not have, and returns its neighbours. Besides the search,
  /// this shifts the elements of one page and at most the pages of one bucket.
  Neighbours<Element> insert(Subset name, Element element, const Hint* hint = nullptr) {
    assert(hint == nullptr || (hint->name == name && hint->is_found()));
    const Pivot pivot = keys_.pivot(element);
    std::optional<Spot> spot = hint == nullptr ? std::nullopt : locate_near(hint->spot, pivot);
    if (!spot) {
      const Set* const set = find(name);
      if (set == nullptr) {
        add_set(name, element);
        return {};
      }
      spot = locate(*set, pivot, steps_);
    }
    const Neighbours<Element> found = {before(*spot), after(*spot)};
    put(*spot, element);
    return found;
  }

  /// Does the searches of all `hints` in lockstep. Each pass prefetches what the next one reads.
  void find_hints(std::span<Hint* const> hints) const {
    for (const Hint* const hint : hints) {
      sets_.prefetch_bucket(hash_of(hint->name));
      keys_.prefetch_handle(hint->element);
    }
    for (const Hint* const hint : hints) {
      sets_.prefetch_entry(hash_of(hint->name));
      keys_.prefetch_order(hint->element);
    }
    std::array<Lane, kMostHints> all;
    const std::span<Lane> lanes = find_buckets(hints, all);
    for (Lane& lane : lanes) lane.begin(lane.bucket->firsts.span());
    search_in_lockstep(keys_, lanes);
    for (Lane& lane : lanes) prefetch(&lane.bucket->pages[lane.hint->spot.page = lane.count()]);
    for (Lane& lane : lanes) lane.begin(lane.bucket->pages[lane.hint->spot.page].span());
    search_in_lockstep(keys_, lanes);
    for (const Lane& lane : lanes) {
      Hint& hint = *lane.hint;
      const Page& page = lane.bucket->pages[hint.spot.page];
      const std::uint32_t index = hint.spot.index = lane.count();
      hint.before = page[std::max(index, 1U) - 1];
      hint.after = page[std::min(index, page.size() - 1)];
      hint.addresses = {lane.bucket, &page, &page[std::max(index, 1U) - 1]};
    }
  }

  /// The representative that `split_largest` would make, if a bucket is due to split.
  [[nodiscard]] std::optional<Element> next_representative() const {
    const std::optional<std::uint32_t> id = oversized_.largest();
    if (!id) return std::nullopt;
    return buckets_[*id].pages[buckets_[*id].pages.size() / 2][0];
  }

  /// Splits the largest bucket, which must be due to split, and returns the set that it belongs to.
  Subset split_largest() {
    const std::uint32_t id = oversized_.largest().value();
    Bucket& old = buckets_[id];
    steps_ += old.pages.size();
    const std::uint32_t half = old.pages.size() / 2;
    Bucket second{
        old.pages.split(half, arena_), old.firsts.split(half, arena_), old.set, 0, id, old.next};
    old.firsts.pop_back();
    for (const Page& page : second.pages.span()) second.size += page.size();
    old.next = add_bucket(second);
    (second.next == kNone ? find(old.set)->last_bucket : buckets_[second.next].previous) = old.next;
    oversized_.update(id, old.size -= second.size);
    representatives_.insert(old.set, keys_.key(keys_.pivot(second.pages[0][0])), old.next);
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
        for (const Element element : page.span()) {
          if (neighbours(bucket.set, element).predecessor != before) return false;
          before = element;
        }
        size += page.size();
      }
      if (size != bucket.size) return false;
    }
    return true;
  }

 private:
  using Page = ArenaVector<Element>;

  struct Bucket {
    ArenaVector<Page> pages;
    ArenaVector<Element> firsts;  // The first element of each page but the first.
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

  struct Lane : LockstepSearch<Keys> {
    Lane() = default;
    Lane(Hint* its_hint, const Pivot& its_pivot)
        : LockstepSearch<Keys>{its_pivot}, hint(its_hint) {}

    Hint* hint = nullptr;
    const Bucket* bucket = nullptr;
  };

  static std::uint32_t hash_of(Subset name) { return static_cast<std::uint32_t>(mix(name)); }
  static Element last_of(const Bucket& bucket) { return bucket.pages.back().back(); }

  [[nodiscard]] Set* find(Subset name) const {
    return sets_.find(hash_of(name), [name](const Set& set) { return set.name == name; });
  }

  /// Returns a lane, with its bucket, for each hint whose set is not empty.
  [[nodiscard]] std::span<Lane> find_buckets(std::span<Hint* const> hints,
                                             std::span<Lane> lanes) const {
    std::array<XFastTries::Search, kMostHints> searches;
    std::array<Spot*, kMostHints> spots;
    std::size_t found = 0;
    std::size_t large = 0;
    for (Hint* const hint : hints) {
      const Set* const set = find(hint->name);
      if (set == nullptr) continue;
      const Lane& lane = lanes[found++] = {hint, keys_.pivot(hint->element)};
      hint->spot.bucket = set->first_bucket;
      if (set->first_bucket == set->last_bucket) continue;
      keys_.prefetch_ties(hint->element);
      spots[large] = &hint->spot;
      searches[large++] = {set->name, keys_.key(lane.pivot)};
    }
    representatives_.run({searches.data(), large});
    for (std::uint64_t probes = 0; large-- > 0;)
      spots[large]->bucket =
          representatives_.floor(searches[large], probes).value_or(spots[large]->bucket);
    for (Lane& lane : lanes.first(found)) prefetch(lane.bucket = &buckets_[lane.hint->spot.bucket]);
    return lanes.first(found);
  }

  [[nodiscard]] Spot locate(const Set& set, const Pivot& pivot, std::uint64_t& steps) const {
    Spot spot{set.first_bucket};
    if (set.first_bucket != set.last_bucket) {
      XFastTries::Search search{set.name, keys_.key(pivot)};
      representatives_.run({&search, 1});
      spot.bucket = representatives_.floor(search, steps).value_or(spot.bucket);
    }
    const Bucket& bucket = buckets_[spot.bucket];
    spot.page = count_at_most(keys_, bucket.firsts.span(), pivot, steps);
    spot.index = count_at_most(keys_, bucket.pages[spot.page].span(), pivot, steps);
    return spot;
  }

  /// Returns the pivot's spot if that is a few elements from `spot`, which splits may have
  /// outdated.
  [[nodiscard]] std::optional<Spot> locate_near(Spot spot, const Pivot& pivot) {
    constexpr unsigned kMostMoves = 4;
    if (spot.page >= buckets_[spot.bucket].pages.size()) return std::nullopt;
    const std::uint32_t size = buckets_[spot.bucket].pages[spot.page].size();
    for (unsigned move = 0; move < kMostMoves && spot.index <= size; ++move, steps_ += 2) {
      if (const auto left = before(spot); left && !keys_.is_at_most(*left, pivot)) {
        if (--spot.index == 0 && before(spot)) break;
      } else if (const auto right = after(spot); right && keys_.is_at_most(*right, pivot)) {
        ++spot.index;
      } else {
        return spot;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Element> before(Spot spot) const {
    const Bucket& bucket = buckets_[spot.bucket];
    if (spot.index > 0) return bucket.pages[spot.page][spot.index - 1];
    if (spot.page > 0) return bucket.pages[spot.page - 1].back();
    if (bucket.previous != kNone) return last_of(buckets_[bucket.previous]);
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Element> after(Spot spot) const {
    const Bucket& bucket = buckets_[spot.bucket];
    if (spot.index < bucket.pages[spot.page].size()) return bucket.pages[spot.page][spot.index];
    if (spot.page < bucket.firsts.size()) return bucket.firsts[spot.page];
    if (bucket.next != kNone) return buckets_[bucket.next].pages[0][0];
    return std::nullopt;
  }

  void put(Spot spot, Element element) {
    Bucket& bucket = buckets_[spot.bucket];
    Page& page = bucket.pages[spot.page];
    page.insert(spot.index, element, arena_);
    steps_ += page.size();
    if (page.size() == page_size_) {
      const Page rest = page.split(page_size_ / 2, arena_);
      bucket.pages.insert(spot.page + 1, rest, arena_);
      bucket.firsts.insert(spot.page, rest[0], arena_);
      steps_ += page_size_ + bucket.pages.size();
    }
    oversized_.grow(spot.bucket, ++bucket.size);
  }

  std::uint32_t add_bucket(const Bucket& bucket) {
    const auto id = static_cast<std::uint32_t>(buckets_.size());
    buckets_.push_back(bucket);
    oversized_.add();
    oversized_.update(id, bucket.size);
    return id;
  }

  void add_set(Subset name, Element element) {
    Page page{};
    page.insert(0, element, arena_);
    Bucket bucket{{}, {}, name, 1, kNone, kNone};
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
