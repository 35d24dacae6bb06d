// How a long computation lets its caller show progress, or abandon it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>

namespace sufx {

/// Counts steps of work, and hands them to a listener about once a millisecond. The listener may
/// throw.
class Pulse {
 public:
  using Listener = std::function<void(std::size_t steps)>;

  explicit Pulse(Listener listener = {}) : listener_(std::move(listener)) {}

  void count(std::size_t steps) {
    if ((steps_ += steps) >= kStepsPerBeat && listener_) listener_(std::exchange(steps_, 0));
  }

  /// Calls `work(begin, end)` on ascending blocks that make up [0, `size`), and counts their steps.
  template <class Work>
  void in_blocks(std::size_t size, Work work) {
    for (std::size_t begin = 0; begin < size; begin += kStepsPerBeat) {
      const std::size_t end = std::min(size, begin + kStepsPerBeat);
      work(begin, end);
      count(end - begin);
    }
  }

 private:
  static constexpr std::size_t kStepsPerBeat = 1 << 17;

  Listener listener_;
  std::size_t steps_ = 0;
};

}  // namespace sufx
