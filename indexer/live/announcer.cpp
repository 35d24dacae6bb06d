#include "indexer/live/announcer.h"

#include <sys/eventfd.h>

#include <utility>

#include "indexer/base/error.h"
#include "indexer/io/stop_request.h"

namespace sufx {

void Announcer::announce() {
  const std::scoped_lock lock(mutex_);
  ++count_;
  for (const int event : events_) eventfd_write(event, 1);
  events_.clear();
}

std::uint64_t Announcer::count() const {
  const std::scoped_lock lock(mutex_);
  return count_;
}

void Announcer::wait(std::uint64_t seen, int descriptor) {
  const Descriptor event(eventfd(0, EFD_CLOEXEC));
  if (!event.is_open()) throw errno_error("an event", "create", errno);
  std::unique_lock lock(mutex_);
  if (count_ > seen) return;
  events_.insert(event.get());
  lock.unlock();
  while (wait_for_either(event.get(), descriptor, std::nullopt, nullptr) == std::pair(false, false))
    continue;
  lock.lock();
  events_.erase(event.get());
}

}  // namespace sufx
