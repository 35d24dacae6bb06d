// The dictionary that gives equal blocks one signature.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "ds/hash/hash_table.h"
#include "ds/memory/arena.h"
#include "ds/sequence/block.h"

namespace sufx {

/// Owns the blocks, and frees each with its last reference. A hash only says where to look:
/// contents are always compared.
class BlockStore {
 public:
  /// The block with this content, which is made, without references, if it is new. O(content)
  /// expected.
  [[nodiscard]] const Block* intern(unsigned level, std::string_view content);

  static void retain(const Block* block) { ++block->references; }
  /// O(1) for each block that dies.
  void release(const Block* block) noexcept;

  [[nodiscard]] std::size_t blocks() const { return table_.size(); }
  /// Bytes of the live blocks and of the table. What dead ones had is kept for new ones.
  [[nodiscard]] std::size_t memory() const { return block_bytes_ + table_.memory(); }

 private:
  Arena arena_;
  HashTable<Block> table_;
  std::uint64_t names_ = 0;
  std::size_t block_bytes_ = 0;
};

}  // namespace sufx
