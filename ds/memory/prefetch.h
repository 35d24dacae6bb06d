// Cache prefetching that the optimizer cannot drop.
#pragma once

#include <cstddef>

namespace sufx {

inline constexpr std::size_t kCacheLine = 64;

/// Starts loading the cache line of `address`, which need not be valid.
[[gnu::always_inline]] inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // GCC takes a function or loop that only prefetches for one without effect, and deletes it.
  asm volatile("");
}

/// Starts loading `bytes` bytes from the line-aligned `address`.
[[gnu::always_inline]] inline void prefetch(const void* address, std::size_t bytes) {
#pragma GCC unroll 16
  for (std::size_t at = 0; at < bytes; at += kCacheLine) {
    prefetch(static_cast<const std::byte*>(address) + at);
  }
}

}  // namespace sufx
