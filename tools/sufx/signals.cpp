#include "signals.h"

#include <poll.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <ctime>
#include <forward_list>
#include <thread>

namespace sufx::cli {
namespace {

// The handlers request the stop themselves. A thread could request it only after the end of a pipe
// whose writer the same signal has killed, and the truncated text would pass for complete.
std::atomic<std::stop_source*> signalled = nullptr;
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
    signalled.load()->request_stop();
  } else if (now - received_at >= 1000) {
    die_of(signal);
  }
  errno = saved;
}

// Old sources are kept, since a handler may still be using one.
std::stop_token fresh_token() {
  static std::forward_list<std::stop_source> sources;
  if (sources.empty() || sources.front().stop_requested()) signalled = &sources.emplace_front();
  return sources.front().get_token();
}

}  // namespace

std::stop_token stop_on_next_interrupt() {
  std::stop_token stop = fresh_token();
  struct sigaction action {};  // Without SA_RESTART, so that the line editor returns.
  action.sa_handler = [](int) { signalled.load()->request_stop(); };
  sigaction(SIGINT, &action, nullptr);
  return stop;
}

std::stop_token stop_on_signals() {
  std::stop_token stop = fresh_token();
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // Under nohup.
  return stop;
}

void stop_when_output_closes() {
  std::thread([] {
    pollfd output{STDOUT_FILENO, 0, 0};  // An error or a hang-up is reported unasked.
    while (poll(&output, 1, -1) < 0 && errno == EINTR) continue;
    if (output.revents != 0) kill(getpid(), SIGTERM);
  }).detach();
}

void die_of_signal() {
  if (received != 0) die_of(received);
}

}  // namespace sufx::cli
