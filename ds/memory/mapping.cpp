#include "ds/memory/mapping.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace sufx {
namespace {

std::byte* map(std::size_t bytes) {
  void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  return static_cast<std::byte*>(pages);
}

}  // namespace

Mapping::Mapping(std::size_t bytes) : pages_(nullptr, Unmap{0}) {
  if (bytes < kHugePage) {
    bytes = std::max<std::size_t>(bytes, 1);
    pages_ = {map(bytes), Unmap{bytes}};
    return;
  }
  // The kernel backs only aligned ranges with huge pages, so map one more and trim both ends.
  bytes = (bytes + kHugePage - 1) / kHugePage * kHugePage;
  std::byte* const wide = map(bytes + kHugePage);
  const std::size_t head = -reinterpret_cast<std::uintptr_t>(wide) % kHugePage;
  if (head > 0) munmap(wide, head);
  munmap(wide + head + bytes, kHugePage - head);
  pages_ = {wide + head, Unmap{bytes}};
  madvise(data(), bytes, MADV_HUGEPAGE);  // A failure only affects speed.
}

void Mapping::discard_huge_page(void* page) { madvise(page, kHugePage, MADV_DONTNEED); }

void Mapping::Unmap::operator()(std::byte* pages) const { munmap(pages, bytes); }

}  // namespace sufx
