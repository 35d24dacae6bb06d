#include "tools/sufx/signals.h"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <ctime>

namespace sufx::cli {
namespace {

std::atomic<StopRequest*> signalled = nullptr;
std::atomic<int> received = 0;
std::atomic<std::int64_t> received_at = 0;

void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

// One event can bring two signals, as when `timeout` signals a process and then its group.
void on_signal(int signal) {
  const int saved = errno;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  if (std::int64_t none = 0; received_at.compare_exchange_strong(none, now)) {
    received = signal;
    signalled.load()->make();
  } else if (now - received_at >= 1000) {
    die_of(signal);
  }
  errno = saved;
}

}  // namespace

const StopRequest& stop_on_signals() {
  static StopRequest stop;
  signalled = &stop;
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // Under nohup.
  return stop;
}

void die_of_signal() {
  if (received != 0) die_of(received);
}

}  // namespace sufx::cli
