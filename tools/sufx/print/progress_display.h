// Showing how far long work has come.
#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "print/output.h"
#include "sufx/control.h"

namespace sufx::cli {

/// Draws a status line on standard error if that is a terminal, or sends progress to the client of
/// a socket. The line appears after a short delay, and is erased when the display is destroyed.
class ProgressDisplay {
 public:
  /// `out` must outlive the display.
  explicit ProgressDisplay(Output& out);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay() { clear(); }

  /// Returns a control that reports here and stops with the output. It must not outlive this.
  [[nodiscard]] Control control() {
    return {out_.stop(), [this](const Progress& progress) { show(progress); }};
  }
  void show(const Progress& progress);
  /// Whether anyone can see what is shown.
  [[nodiscard]] bool is_seen() const { return can_draw_ || out_.reply() != nullptr; }
  /// Removes the line until there is more progress. Call this before printing a result.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  void keep_drawing(const std::stop_token& stop);
  [[nodiscard]] std::string line() const;

  Output& out_;
  bool can_draw_;
  Clock::time_point sent_ = Clock::now();

  std::mutex mutex_;
  std::string stage_;
  Clock::time_point stage_began_;
  std::optional<Progress> latest_;  // Its `stage` may dangle; use `stage_`.
  std::jthread drawing_;
};

}  // namespace sufx::cli
