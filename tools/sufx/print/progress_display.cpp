#include "print/progress_display.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "print/messages.h"

namespace sufx::cli {
namespace {

constexpr std::size_t kBarWidth = 20;
constexpr std::chrono::milliseconds kRedraw{200};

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

ProgressDisplay::ProgressDisplay(Output& out)
    : out_(out), can_draw_(out.reply() == nullptr && can_draw()) {}

void ProgressDisplay::show(const Progress& progress) {
  if (!is_seen()) return;
  const std::scoped_lock lock(mutex_);
  const Clock::time_point now = Clock::now();
  const bool is_new = progress.stage != stage_;
  if (is_new) stage_ = progress.stage;
  if (is_new || (latest_ && progress.done < latest_->done)) stage_began_ = now;
  latest_ = progress;
  if (out_.reply() != nullptr) {
    // Send a new stage without a total sooner: it may be long, and will not report again.
    if (now - sent_ <
        (is_new && progress.total == 0 && progress.done == 0 ? kRedraw / 10 : kRedraw))
      return;
    sent_ = now;
    out_.reply()->progress(line());
  } else if (!drawing_.joinable()) {
    try {
      drawing_ = std::jthread([this](const std::stop_token& stop) { keep_drawing(stop); });
    } catch (const std::system_error&) {
      can_draw_ = false;  // The work matters more than its display.
    }
  }
}

void ProgressDisplay::clear() {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(latest_, std::nullopt) && can_draw_) show_status("");
}

void ProgressDisplay::keep_drawing(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  std::condition_variable_any never;
  while (!never.wait_for(lock, stop, kRedraw, [&] { return stop.stop_requested(); })) {
    if (latest_ && !is_in_background()) show_status(line().substr(0, columns() - 1));
  }
}

std::string ProgressDisplay::line() const {
  const std::uint64_t done = latest_->done;
  const std::uint64_t total = latest_->total;
  const double share =
      total == 0 ? 0 : std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
  if (!latest_->counts_bytes)
    return total == 0 ? stage_ : fmt::format("{}, {:.0f}% done", stage_, share * 100);

  const double elapsed = std::chrono::duration<double>(Clock::now() - stage_began_).count() + 1e-6;
  const std::string rate =
      human_size(static_cast<std::uint64_t>(static_cast<double>(done) / elapsed)) + "/s";
  if (total == 0 || done == 0) return fmt::format("{} {}, {}", stage_, human_size(done), rate);
  const auto filled = static_cast<std::size_t>(share * kBarWidth);
  const auto seconds = static_cast<std::uint64_t>(elapsed * (1 - share) / share);
  return fmt::format("{} [{:-<{}}] {:3.0f}% of {}, {}, {}:{:02} left", stage_,
                     std::string(filled, '#'), kBarWidth, share * 100, human_size(total), rate,
                     seconds / 60, seconds % 60);
}

}  // namespace sufx::cli
