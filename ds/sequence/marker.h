// Where blocks begin (Mehlhorn, Sundar and Uhrig, section 2).
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ds/sequence/block.h"
#include "sufx/sequence.h"

namespace sufx {

/// Whether an item begins a block depends on its neighbourhood alone. So equal texts are cut alike
/// wherever they stand, except near their ends, and an edit moves only the cuts near it.
///
/// Bytes are cut after each eight whose hash is the least within `leaf_radius`, which is a string
/// synchronizing set. Ties all cut, so periodic text falls into equal leaves, and thus into powers.
class Marker {
 public:
  /// How many items on each side can decide a mark.
  struct Context {
    std::size_t before;
    std::size_t after;
  };

  Marker(BlockRule rule, std::size_t leaf_radius, std::uint64_t seed)
      : rule_(rule), radius_(leaf_radius), seed_(seed) {}

  /// For the items of a level.
  [[nodiscard]] Context context(unsigned level) const;

  // These return 1 for each item that begins a block, other than the first, and otherwise 0. The
  // result lives until the next call. O(items).

  [[nodiscard]] std::span<const std::uint8_t> marks(std::span<const char> bytes);
  /// Neighbours have different bases.
  [[nodiscard]] std::span<const std::uint8_t> marks(std::span<const Power> powers);

 private:
  void toss_coins();

  BlockRule rule_;
  std::size_t radius_;
  std::uint64_t seed_;
  std::vector<std::uint8_t> marks_;
  std::vector<std::uint64_t> priorities_;
  std::vector<std::uint32_t> hashes_;
  std::vector<std::uint32_t> least_ahead_;
};

}  // namespace sufx
