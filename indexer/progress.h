// How far long work has come, for another thread to watch.
#pragma once

#include <atomic>
#include <cstdint>

namespace sufx {

/// Bytes of text that have been dealt with.
using Progress = std::atomic<std::uint64_t>;

inline void add_progress(Progress* progress, std::uint64_t bytes) {
  if (progress != nullptr) progress->fetch_add(bytes, std::memory_order_relaxed);
}

}  // namespace sufx
