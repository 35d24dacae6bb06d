// Cache prefetching that the optimizer cannot drop.
#pragma once

#include <cstddef>

namespace sufx {

inline constexpr std::size_t kCacheLine = 64;

/// Where a prefetch puts its line. More misses can be under way to the outer cache at once.
enum class Cache { kOuter = 2, kInner = 3 };

/// Starts loading the cache lines of `bytes` bytes from `address`, which need not be valid. For
/// more than one byte it should be the start of a line.
template <Cache kCache = Cache::kInner>
[[gnu::always_inline]] inline void prefetch(const void* address, std::size_t bytes = 1) {
#pragma GCC unroll 4
  for (std::size_t at = 0; at < bytes; at += kCacheLine) {
    __builtin_prefetch(static_cast<const std::byte*>(address) + at, 0, static_cast<int>(kCache));
    // GCC takes a function or loop that only prefetches for one without effect, and deletes it.
    asm volatile("");
  }
}

}  // namespace sufx
