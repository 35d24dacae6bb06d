// How often readers take a writer's snapshot.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>

namespace sufx {

/// Any thread may call any member. Two views at once may count as one.
class ViewRate {
 public:
  using Clock = std::chrono::steady_clock;

  void add(Clock::time_point now = Clock::now()) {
    const Clock::time_point last = std::max(last_.exchange(now), now - kWatchedFor);
    interval_ = (3 * interval_.load() + (now - std::min(last, now))) / 4;
  }

  [[nodiscard]] bool is_watched(Clock::time_point now = Clock::now()) const {
    return last_.load() > now - kWatchedFor;
  }

  /// The size of a backlog that the readers can scan, at their rate, in a part of one core's time.
  [[nodiscard]] std::uint64_t affordable_backlog(Clock::time_point now = Clock::now()) const {
    if (!is_watched(now)) return UINT64_MAX;
    const std::chrono::nanoseconds interval = std::max(interval_.load(), now - last_.load());
    return static_cast<std::uint64_t>(interval.count()) * kBytesPerNanosecond;
  }

 private:
  static constexpr Clock::duration kWatchedFor = std::chrono::seconds(2);
  static constexpr std::uint64_t kBytesPerNanosecond = 5;  // A scan is two or three times as fast.

  std::atomic<Clock::time_point> last_ = Clock::time_point::min();
  std::atomic<Clock::duration> interval_ = kWatchedFor;  // A moving average.
};

}  // namespace sufx
