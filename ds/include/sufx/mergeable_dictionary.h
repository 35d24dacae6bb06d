// Ordered sets that can be merged however they interleave, over keys that are only compared
// (Karczmarz, "A Simple Mergeable Dictionary", section 3).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace sufx {

/// The part of `MergeableDictionary` that needs no keys: one order of items, and disjoint sets of
/// them. A call consumes the sets that it returns others for.
class OrderedForest {
 public:
  /// A small number that is used again once `sweep` has returned it.
  using Item = std::uint32_t;
  /// An item is also the set of itself alone.
  using Set = std::uint32_t;
  static constexpr Set kEmpty = UINT32_MAX;
  /// Holds for a prefix of the order. It may throw, and may call `release`.
  using Prefix = std::function<bool(Item)>;

  OrderedForest();
  OrderedForest(const OrderedForest&) = delete;
  OrderedForest& operator=(const OrderedForest&) = delete;
  ~OrderedForest();

  /// Puts a new item just after the prefix.
  [[nodiscard]] Item insert(const Prefix& prefix);
  [[nodiscard]] std::optional<Item> last_of(const Prefix& prefix) const;

  [[nodiscard]] Set merge(Set first, Set second);
  /// Returns the items up to `last`, and those after it.
  [[nodiscard]] std::pair<Set, Set> split(Set set, std::optional<Item> last);
  /// Returns the last item of `set` up to `last`.
  [[nodiscard]] std::optional<Item> predecessor(Set set, std::optional<Item> last) const;
  [[nodiscard]] std::size_t size(Set set) const;
  [[nodiscard]] std::vector<Item> items(Set set) const;

  /// The set's items stay in the order until a sweep.
  void release(Set set) noexcept;
  /// Once half of the items are released, this takes them out of the order and returns them.
  [[nodiscard]] std::vector<Item> sweep();

  [[nodiscard]] std::size_t memory() const;
  /// Counts the nodes that all changes so far have visited.
  [[nodiscard]] std::uint64_t steps() const;
  /// Whether the order's tree is balanced, and the set's trie agrees with it. O(all items).
  [[nodiscard]] bool is_consistent(Set set) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// The keys of dictionaries that can be merged with each other. It must outlive them, and only one
/// thread at a time may use it or them. It holds fewer than 2^30 keys.
template <class Key, class Less = std::less<>>
class KeyUniverse {
 public:
  explicit KeyUniverse(Less less = {}) : less_(std::move(less)) {}

  [[nodiscard]] const OrderedForest& forest() const { return forest_; }

 private:
  template <class, class>
  friend class MergeableDictionary;

  [[nodiscard]] OrderedForest::Prefix at_most(const Key& key) const {
    return [this, &key](OrderedForest::Item item) { return !less_(key, *keys_[item]); };
  }
  [[nodiscard]] OrderedForest::Prefix below(const Key& key) const {
    return [this, &key](OrderedForest::Item item) { return less_(*keys_[item], key); };
  }

  Less less_;
  OrderedForest forest_;
  std::vector<std::optional<Key>> keys_;  // By item.
};

/// An ordered multiset. For N keys in its universe, each change takes O(log N) amortized time, and
/// a search O(log N) in the worst case. If a comparison throws, nothing has changed. An erased key
/// is destroyed at a later insertion. After `std::bad_alloc` the universe may only be destroyed.
template <class Key, class Less = std::less<>>
class MergeableDictionary {
 public:
  using Universe = KeyUniverse<Key, Less>;

  explicit MergeableDictionary(Universe& universe) : universe_(&universe) {}
  /// A move leaves `other` empty.
  MergeableDictionary(MergeableDictionary&& other) noexcept
      : universe_(other.universe_), set_(std::exchange(other.set_, OrderedForest::kEmpty)) {}
  MergeableDictionary& operator=(MergeableDictionary other) noexcept {
    std::swap(universe_, other.universe_);
    std::swap(set_, other.set_);
    return *this;
  }
  ~MergeableDictionary() { forest().release(set_); }

  /// Adds `key`, after any equal ones.
  void insert(Key key) {
    auto& keys = universe_->keys_;
    for (const OrderedForest::Item item : forest().sweep()) keys[item].reset();
    const OrderedForest::Item item = forest().insert(universe_->at_most(key));
    if (item >= keys.size()) keys.resize(item + 1);
    keys[item].emplace(std::move(key));
    set_ = forest().merge(set_, item);
  }

  /// Removes the keys that equal `key`, and returns their number.
  std::size_t erase(const Key& key) {
    const auto last_below = forest().last_of(universe_->below(key));
    const auto [front, above] = forest().split(set_, forest().last_of(universe_->at_most(key)));
    const auto [below, equal] = forest().split(front, last_below);
    const std::size_t erased = forest().size(equal);
    forest().release(equal);
    set_ = forest().merge(below, above);
    return erased;
  }

  /// Moves all keys of `other` here, and compares none. Throws `std::invalid_argument` if it is of
  /// another universe.
  void merge(MergeableDictionary& other) {
    if (universe_ != other.universe_)
      throw std::invalid_argument("the dictionaries are of two universes");
    if (this != &other)
      set_ = forest().merge(set_, std::exchange(other.set_, OrderedForest::kEmpty));
  }

  /// Removes and returns the keys that are greater than `key`.
  [[nodiscard]] MergeableDictionary split(const Key& key) {
    MergeableDictionary above(*universe_);
    const auto halves = forest().split(set_, forest().last_of(universe_->at_most(key)));
    set_ = halves.first;
    above.set_ = halves.second;
    return above;
  }

  /// Returns the greatest key that is at most `key`.
  [[nodiscard]] std::optional<Key> predecessor(const Key& key) const {
    const auto item = forest().predecessor(set_, forest().last_of(universe_->at_most(key)));
    return item ? universe_->keys_[*item] : std::nullopt;
  }

  /// O(1).
  [[nodiscard]] std::size_t size() const { return forest().size(set_); }
  /// Returns the keys in order. O(size).
  [[nodiscard]] std::vector<Key> keys() const {
    std::vector<Key> all;
    for (const OrderedForest::Item item : forest().items(set_))
      all.push_back(*universe_->keys_[item]);
    return all;
  }
  [[nodiscard]] bool is_consistent() const { return forest().is_consistent(set_); }

 private:
  [[nodiscard]] OrderedForest& forest() const { return universe_->forest_; }

  Universe* universe_;
  OrderedForest::Set set_ = OrderedForest::kEmpty;
};

}  // namespace sufx
