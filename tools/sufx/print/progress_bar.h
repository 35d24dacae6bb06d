// A progress bar for long work, when standard error is a terminal.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <thread>

#include "indexer/base/progress.h"

namespace sufx::cli {

/// Appears once the work has taken a moment, and is gone when it is destroyed.
class ProgressBar {
 public:
  explicit ProgressBar(std::string_view action) : action_(action) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { stop(); }

  /// Shows any line in a bar's place, and returns whether there is a terminal for it.
  static bool draw(std::string_view line);

  /// Starts watching `progress()`, from 0. A `total` of 0 is unknown.
  void start(std::uint64_t total);
  void stop();

  [[nodiscard]] Progress* progress() { return &done_; }

 private:
  [[nodiscard]] std::string line(std::uint64_t total, std::chrono::duration<double> elapsed) const;

  std::string action_;
  Progress done_ = 0;
  std::jthread thread_;
};

}  // namespace sufx::cli
