// The dictionary that gives equal blocks one signature.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "ds/hash/hash_table.h"
#include "ds/memory/arena.h"
#include "ds/sequence/block.h"

namespace sufx {

/// Owns the blocks, and frees each when its last reference is released. A hash only selects the
/// bucket: contents are always compared.
class BlockStore {
 public:
  /// Returns the block with this content, creating it with no references if it is new. O(content)
  /// expected.
  [[nodiscard]] const Block* intern(unsigned level, std::string_view content);

  static void retain(const Block* block) { ++block->references; }
  /// O(1) for each block that is freed.
  void release(const Block* block) noexcept;

  [[nodiscard]] std::size_t blocks() const { return table_.size(); }
  /// Returns the bytes of the live blocks and the table, without freed blocks kept for reuse.
  [[nodiscard]] std::size_t memory() const { return block_bytes_ + table_.memory(); }

 private:
  Arena arena_;
  HashTable<Block> table_;
  std::uint64_t names_ = 0;
  std::size_t block_bytes_ = 0;
};

}  // namespace sufx
