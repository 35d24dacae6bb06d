#include "tools/sufx/print/progress_bar.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "tools/sufx/print/messages.h"

namespace sufx::cli {
namespace {

constexpr std::size_t kBarWidth = 20;

bool can_draw() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

// A job in the background must not draw over the prompt.
bool is_in_background() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

std::size_t columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80U;
}

}  // namespace

bool ProgressBar::draw(std::string_view line) {
  if (!can_draw()) return false;
  if (!is_in_background()) show_status(line.substr(0, columns() - 1));
  return true;
}

void ProgressBar::start(std::uint64_t total) {
  stop();
  done_ = 0;
  if (!can_draw()) return;
  try {
    thread_ = std::jthread([this, total](const std::stop_token& stop) {
      const auto began = std::chrono::steady_clock::now();
      std::mutex mutex;
      std::unique_lock lock(mutex);
      std::condition_variable_any never;
      while (!never.wait_for(lock, stop, std::chrono::milliseconds(200),
                             [&] { return stop.stop_requested(); })) {
        draw(line(total, std::chrono::steady_clock::now() - began));
      }
    });
  } catch (const std::system_error&) {
    // The work matters more than its bar.
  }
}

void ProgressBar::stop() {
  thread_ = {};
  show_status("");
}

std::string ProgressBar::line(std::uint64_t total, std::chrono::duration<double> elapsed) const {
  const std::uint64_t done = done_;
  const double speed = static_cast<double>(done) / elapsed.count();
  const std::string rate = human_size(static_cast<std::uint64_t>(speed)) + "/s";
  if (total == 0 || done == 0) return fmt::format("{} {}, {}", action_, human_size(done), rate);
  const double share = std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
  const auto filled = static_cast<std::size_t>(share * kBarWidth);
  const auto seconds = static_cast<std::uint64_t>(elapsed.count() * (1 - share) / share);
  return fmt::format("{} [{:-<{}}] {:3.0f}% of {}, {}, {}:{:02} left", action_,
                     std::string(filled, '#'), kBarWidth, share * 100, human_size(total), rate,
                     seconds / 60, seconds % 60);
}

}  // namespace sufx::cli
