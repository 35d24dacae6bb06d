// The signatures of Mehlhorn, Sundar and Uhrig, "Maintaining dynamic sequences under equality-tests
// in polylogarithmic time", section 3.
//
// Level 0 of a sequence is its bytes. Each level is cut into blocks, and those are the next level,
// in which a run of one block is written as a power. The last level is one block. A block is stored
// once however often it occurs, so its address is a signature of its content.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace sufx {

struct Block;

/// A run of `exponent` copies of a block.
struct Power {
  const Block* base;
  std::uint64_t exponent;

  friend bool operator==(const Power&, const Power&) = default;
};

/// A block's content follows it in memory: bytes at level 1, or else powers of the level below.
struct Block {
  /// The number of text bytes that the block represents.
  std::uint64_t length;
  /// An identifier that the store never reuses.
  std::uint64_t name;
  mutable std::uint64_t references;
  Block* next_in_bucket;
  std::uint32_t hash;
  std::uint32_t content_size : 24;
  std::uint32_t level : 8;

  [[nodiscard]] bool is_leaf() const { return level == 1; }
  [[nodiscard]] std::string_view bytes() const {
    return {reinterpret_cast<const char*>(this + 1), content_size};
  }
  /// `Item` is `char` for a leaf, and otherwise `Power`.
  template <class Item>
  [[nodiscard]] std::span<const Item> items() const {
    return {reinterpret_cast<const Item*>(this + 1), content_size / sizeof(Item)};
  }
};
static_assert(sizeof(Block) == 40);

}  // namespace sufx
