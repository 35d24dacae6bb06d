#include "indexer/io/stop_request.h"

#include <poll.h>
#include <sys/eventfd.h>

#include <array>

#include "indexer/base/error.h"

namespace sufx {

StopRequest::StopRequest() : event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  if (!event_.is_open()) throw errno_error("an event", "create", errno);
}

void StopRequest::make() {
  made_ = true;
  eventfd_write(event_.get(), 1);
}

bool wait_for_input(int descriptor, Timeout timeout, const StopRequest* stop) {
  std::array<pollfd, 2> wanted = {
      {{descriptor, POLLIN, 0}, {stop != nullptr ? stop->event_.get() : -1, POLLIN, 0}}};
  return poll(wanted.data(), wanted.size(), timeout ? static_cast<int>(timeout->count()) : -1) >
             0 &&
         wanted[0].revents != 0;
}

}  // namespace sufx
