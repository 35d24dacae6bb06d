// A set of integers with predecessor search: one y-fast trie.
#pragma once

#include <cstddef>
#include <cstdint>

#include "ds/general/y_fast_tries.h"

namespace sufx {

/// Costs are those of `YFastTries`.
class IntegerSet {
 public:
  explicit IntegerSet(const GeneralOptions& options = {}) : trie_({}, options) {}

  /// Adds `key`, which the set must not have.
  void insert(std::uint64_t key) {
    trie_.insert(0, key);
    if (trie_.next_representative()) trie_.split_largest();
  }

  [[nodiscard]] Neighbours<std::uint64_t> neighbours(std::uint64_t key) const {
    return trie_.neighbours(0, key);
  }

  [[nodiscard]] std::size_t memory() const { return trie_.memory(); }
  [[nodiscard]] bool is_consistent() const { return trie_.is_consistent(); }

 private:
  struct Keys {
    using Element = std::uint64_t;
    using Pivot = Element;

    static Pivot pivot(Element element) { return element; }
    static std::uint64_t key(Pivot pivot) { return pivot; }
    static bool is_at_most(Element element, Pivot pivot) { return element <= pivot; }
    static void prefetch_order(Element /*element*/) {}
  };

  YFastTries<Keys> trie_;
};

}  // namespace sufx
