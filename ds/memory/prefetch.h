// Cache prefetching that the optimizer cannot drop.
#pragma once

#include <cstddef>

namespace sufx {

inline constexpr std::size_t kCacheLine = 64;

/// The target of a prefetch. The outer cache allows more outstanding misses.
enum class Cache { kOuter = 2, kInner = 3 };

/// Prefetches the cache lines of `bytes` bytes from `address`, which need not be valid. If `bytes`
/// is more than 1, `address` should be the start of a line.
template <Cache kCache = Cache::kInner>
[[gnu::always_inline]] inline void prefetch(const void* address, std::size_t bytes = 1) {
#pragma GCC unroll 4
  for (std::size_t at = 0; at < bytes; at += kCacheLine) {
    __builtin_prefetch(static_cast<const std::byte*>(address) + at, 0, static_cast<int>(kCache));
    // Without this, GCC deletes a function or loop that only prefetches, as having no effect.
    asm volatile("");
  }
}

}  // namespace sufx
