#include "ds/memory/arena.h"

#include <algorithm>
#include <cassert>

#include "ds/memory/prefetch.h"

// AddressSanitizer sees inside a slab only if we tell it which bytes are handed out.
#if __has_include(<sanitizer/asan_interface.h>)  // Its macros do nothing in other builds.
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) static_cast<void>(0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) static_cast<void>(0)
#endif

namespace sufx {
namespace {

// The first slab is small, so that a small structure does not pay for zeroing a huge page.
constexpr std::size_t kFirstSlab = std::size_t{256} << 10;

}  // namespace

Arena::~Arena() {
  for ([[maybe_unused]] const auto& slab : slabs_) {
    ASAN_UNPOISON_MEMORY_REGION(slab.data(), slab.size());
  }
}

void* Arena::allocate(std::size_t bytes) {
  assert(bytes > 0 && bytes % kUnit == 0);
  if (bytes > kLargestInSlab) [[unlikely]]
    return allocate_large(bytes);
  if (FreeBlock*& head = free_[bytes / kUnit]; head != nullptr) {
    FreeBlock* const block = head;
    ASAN_UNPOISON_MEMORY_REGION(block, bytes);
    head = block->next;
    return block;
  }
  const std::size_t alignment = std::min(kCacheLine, bytes & -bytes);
  used_ = (used_ + alignment - 1) & -alignment;
  if (slabs_.empty() || used_ + bytes > slabs_.front().size()) add_slab();
  std::byte* const block = slabs_.front().data() + used_;
  used_ += bytes;
  ASAN_UNPOISON_MEMORY_REGION(block, bytes);
  return block;
}

void* Arena::allocate_large(std::size_t bytes) {
  Mapping mapping(bytes);
  void* const block = mapping.data();
  large_.emplace(block, std::move(mapping));
  mapped_ += bytes;
  return block;
}

void Arena::release(void* block, std::size_t bytes) {
  if (bytes > kLargestInSlab) [[unlikely]] {
    large_.erase(block);
    mapped_ -= bytes;
    return;
  }
  FreeBlock*& head = free_[bytes / kUnit];
  head = new (block) FreeBlock{head};
  ASAN_POISON_MEMORY_REGION(block, bytes);
}

void Arena::add_slab() {
  const std::size_t bytes = slabs_.empty() ? kFirstSlab : Mapping::kHugePage;
  slabs_.emplace_front(bytes);
  ASAN_POISON_MEMORY_REGION(slabs_.front().data(), bytes);
  used_ = 0;
  mapped_ += bytes;
}

}  // namespace sufx
