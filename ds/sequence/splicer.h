// The only update operation on signatures. The paper's concatenate and split are special cases of
// it (Mehlhorn, Sundar and Uhrig, section 4).
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "ds/sequence/block_store.h"
#include "ds/sequence/frontier.h"
#include "ds/sequence/marker.h"

namespace sufx {

/// Each level of the result is a prefix of that level of one sequence, a short new middle, and a
/// suffix of that level of another. The middle absorbs the old blocks on each side whose boundaries
/// it could change, and is then cut into blocks, which form the middle of the next level.
class Splicer {
 public:
  /// `steps` counts the items that are marked.
  Splicer(BlockStore& store, Marker marker, std::uint64_t& steps)
      : store_(store), marker_(std::move(marker)), steps_(steps) {}

  /// Returns the root for the concatenation of `before`, `bytes` and `after`, or null if all are
  /// empty. The caller must retain the root. O(bytes + height) blocks.
  [[nodiscard]] const Block* splice(Frontier before, std::string_view bytes, Frontier after);

  [[nodiscard]] const Marker& marker() const { return marker_; }

 private:
  /// The items that one side gives to a level, from the middle outwards.
  template <class Item>
  struct Margin {
    std::vector<Item> items;
    /// This many of the outermost items serve only as context, and their blocks are not cut again.
    std::size_t context = 0;
  };

  template <class Item>
  static void gather(Frontier& side, unsigned level, std::size_t to_cut_again, std::size_t context,
                     Margin<Item>& margin);
  /// Puts the next level's middle in `middle_`. Returns true if `middle_` is the root or empty.
  template <class Item>
  [[nodiscard]] bool reaches_root(unsigned level, Frontier& before, std::span<const Item> middle,
                                  Frontier& after);
  template <class Item>
  void cut(unsigned level, std::span<const Item> items, std::size_t begin, std::size_t end);

  BlockStore& store_;
  Marker marker_;
  std::uint64_t& steps_;
  std::vector<Power> middle_;
};

}  // namespace sufx
