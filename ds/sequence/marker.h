// Where blocks begin (Mehlhorn, Sundar and Uhrig, section 2).
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ds/sequence/block.h"
#include "sufx/sequence.h"

namespace sufx {

/// Whether an item begins a block depends only on its neighbourhood. So equal texts are cut alike
/// wherever they occur, except near their ends, and an edit moves only the cuts near it.
///
/// Bytes are cut after each 8-gram whose hash is the minimum within `leaf_radius`, which gives a
/// string synchronizing set. All ties cut, so periodic text becomes powers of equal leaves.
class Marker {
 public:
  /// How many items on each side can affect whether an item begins a block.
  struct Context {
    std::size_t before;
    std::size_t after;
  };

  Marker(BlockRule rule, std::size_t leaf_radius, std::uint64_t seed)
      : rule_(rule), radius_(leaf_radius), seed_(seed) {}

  /// Returns the context for the items of `level`.
  [[nodiscard]] Context context(unsigned level) const;

  // These return 1 for each item that begins a block, other than the first, and otherwise 0. The
  // result is valid until the next call. O(items).

  [[nodiscard]] std::span<const std::uint8_t> marks(std::span<const char> bytes);
  /// Adjacent powers must have different bases.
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
