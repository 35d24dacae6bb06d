// Showing which stage a long query is at.
#pragma once

#include <fmt/format.h>

#include <chrono>

#include "indexer/base/progress.h"
#include "tools/sufx/print/messages.h"
#include "tools/sufx/print/output.h"

namespace sufx::cli {

/// Appears once the work has taken a moment, and is gone when it is cleared or destroyed.
class WorkStatus {
 public:
  explicit WorkStatus(Output& out) : out_(out) {}
  WorkStatus(const WorkStatus&) = delete;
  WorkStatus& operator=(const WorkStatus&) = delete;
  ~WorkStatus() { clear(); }

  /// This must outlive it.
  [[nodiscard]] Watch watch() {
    return Watch([this](std::string_view stage, std::uint64_t done, std::uint64_t total) {
      const Clock::time_point now = Clock::now();
      // A stage without a total may be long, and will not call again.
      if (total == 0 ? now - began_ < kMoment / 10 : now - shown_ < kMoment) return;
      shown_ = now;
      is_shown_ = out_.status(total == 0 ? std::string(stage)
                                         : fmt::format("{}, {}% done", stage, done * 100 / total));
    });
  }

  /// Call it before printing a result.
  void clear() {
    if (std::exchange(is_shown_, false)) show_status("");
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds kMoment{200};

  Output& out_;
  Clock::time_point began_ = Clock::now();
  Clock::time_point shown_ = began_;
  bool is_shown_ = false;
};

}  // namespace sufx::cli
