#include "ds/sequence/block_store.h"

#include <cstring>
#include <functional>
#include <stdexcept>

namespace sufx {
namespace {

constexpr std::uint32_t kLargestContent = (1U << 24U) - 1;

std::size_t footprint(std::size_t content_size) {
  return Arena::rounded(sizeof(Block) + content_size);
}

}  // namespace

const Block* BlockStore::intern(unsigned level, std::string_view content) {
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(content));
  const auto is_same = [&](const Block& block) {
    return block.level == level && block.bytes() == content;
  };
  if (const Block* const known = table_.find(hash, is_same)) return known;
  if (content.size() > kLargestContent) throw std::length_error("a block has 16 MiB or more");
  auto* const block = new (arena_.allocate(footprint(content.size())))
      Block{.name = names_++,
            .hash = hash,
            .content_size = static_cast<std::uint32_t>(content.size()) & kLargestContent,
            .level = level & 0xFFU};
  std::memcpy(block + 1, content.data(), content.size());
  if (block->is_leaf()) {
    block->length = content.size();
  } else {
    for (const Power& part : block->items<Power>()) {
      retain(part.base);
      block->length += part.base->length * part.exponent;
    }
  }
  block_bytes_ += footprint(content.size());
  table_.insert(*block);
  return block;
}

void BlockStore::release(const Block* block) noexcept {
  Block* dying = nullptr;  // A stack of blocks to free, linked through `next_in_bucket`.
  const auto drop = [&](const Block* dropped) {
    if (--dropped->references > 0) return;
    table_.erase(*dropped);
    auto* const own = const_cast<Block*>(dropped);
    own->next_in_bucket = std::exchange(dying, own);
  };
  drop(block);
  while (dying != nullptr) {
    Block* const dead = std::exchange(dying, dying->next_in_bucket);
    if (!dead->is_leaf()) {
      for (const Power& part : dead->items<Power>()) drop(part.base);
    }
    block_bytes_ -= footprint(dead->content_size);
    arena_.release(dead, footprint(dead->content_size));
  }
}

}  // namespace sufx
