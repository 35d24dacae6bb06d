#include "indexer/io/inotify.h"

#include <sys/inotify.h>
#include <sys/ioctl.h>

#include <cstring>

namespace sufx {

Inotify::Inotify() : descriptor_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)), failure_(errno) {}

int Inotify::add(const std::string& path, std::uint32_t mask) const {
  errno = failure_;
  return descriptor_.is_open() ? inotify_add_watch(descriptor_.get(), path.c_str(), mask) : -1;
}

void Inotify::remove(int watch) const { inotify_rm_watch(descriptor_.get(), watch); }

bool Inotify::read(const Visit& visit) const {
  int waiting = 0;
  if (ioctl(descriptor_.get(), FIONREAD, &waiting) != 0 || waiting == 0) return true;
  std::string buffer(static_cast<std::size_t>(waiting), '\0');
  const ssize_t size =
      uninterrupted([&] { return ::read(descriptor_.get(), buffer.data(), buffer.size()); });
  bool is_whole = size == waiting;
  for (ssize_t at = 0; at < size;) {
    inotify_event event;
    std::memcpy(&event, buffer.data() + at, sizeof event);
    is_whole = is_whole && (event.mask & IN_Q_OVERFLOW) == 0;
    visit(event.wd, event.mask, event.len > 0 ? buffer.data() + at + sizeof event : "");
    at += static_cast<ssize_t>(sizeof event + event.len);
  }
  return is_whole;
}

}  // namespace sufx
