// How far long work has come.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

namespace sufx {

/// Bytes of text that have been dealt with, for another thread to watch.
using Progress = std::atomic<std::uint64_t>;

inline void add_progress(Progress* progress, std::uint64_t bytes) {
  if (progress != nullptr) progress->fetch_add(bytes, std::memory_order_relaxed);
}

/// Hears, often, which stage a long query is at, and how much of that is done. A total of 0 is
/// unknown. It may throw to end the query.
class Watch {
 public:
  using Call = std::function<void(std::string_view stage, std::uint64_t done, std::uint64_t total)>;

  Watch() = default;
  explicit Watch(Call call) : call_(std::move(call)) {}

  void operator()(std::string_view stage, std::uint64_t done = 0, std::uint64_t total = 0) const {
    if (call_) call_(stage, done, total);
  }

 private:
  Call call_;
};

}  // namespace sufx
