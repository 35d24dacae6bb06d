#include "indexer/io/stop_request.h"

#include <poll.h>
#include <sys/eventfd.h>

#include <array>
#include <csignal>

#include "indexer/base/error.h"

namespace sufx {
namespace {

// Registering a callback takes the token's lock, so a signal handler on this thread would deadlock.
void without_signals(const std::function<void()>& work) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  work();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

}  // namespace

StopRequest::StopRequest(std::stop_token token)
    : token_(std::move(token)), event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  if (!event_.is_open()) throw errno_error("an event", "create", errno);
  without_signals([this] { wake_.emplace(token_, [this] { eventfd_write(event_.get(), 1); }); });
}

StopRequest::~StopRequest() {
  without_signals([this] { wake_.reset(); });
}

bool wait_for_input(int descriptor, Timeout timeout, const StopRequest* stop) {
  return wait_for_either(descriptor, -1, timeout, stop).first;
}

std::pair<bool, bool> wait_for_either(int first, int second, Timeout timeout,
                                      const StopRequest* stop) {
  std::array<pollfd, 3> wanted = {{{first, POLLIN, 0},
                                   {second, POLLIN, 0},
                                   {stop != nullptr ? stop->event_.get() : -1, POLLIN, 0}}};
  if (poll(wanted.data(), wanted.size(), timeout ? static_cast<int>(timeout->count()) : -1) <= 0)
    return {false, false};
  return {wanted[0].revents != 0, wanted[1].revents != 0};
}

}  // namespace sufx
