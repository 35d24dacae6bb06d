#include "indexer/logs/watcher.h"

#include <sys/inotify.h>

#include <array>
#include <cstring>
#include <filesystem>

#include "indexer/io/paths.h"

namespace sufx {

Watcher::Watcher() : inotify_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)), failure_(errno) {}

Watcher::Watch* Watcher::add(const std::string& path) {
  constexpr std::uint32_t kChanges =
      IN_MODIFY | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE | IN_MOVE_SELF;
  errno = failure_;
  const int watch =
      inotify_.is_open() ? inotify_add_watch(inotify_.get(), path.c_str(), kChanges) : -1;
  return watch < 0 ? nullptr : &watches_[watch];
}

Watcher::Result Watcher::watch_entries(const std::string& directory, const std::string& root) {
  Watch* const watch = add(directory);
  if (watch == nullptr) return Result::kFailed;
  return watch->directories.insert({directory, root}).second ? Result::kAdded : Result::kKnown;
}

void Watcher::watch_name(const std::string& root) {
  if (Watch* const parent = add(folder_of(root) + "."))
    parent->roots[std::string(file_name_of(root))].insert(root);
  if (Watch* const itself = add(root)) itself->roots[""].insert(root);  // `root` may be a symlink.
}

void Watcher::collect(const Watch& watch, const std::string& entry, std::set<Lead>& leads) {
  if (const auto roots = watch.roots.find(entry); roots != watch.roots.end()) {
    for (const std::string& root : roots->second) leads.insert({root, root});
  }
  if (entry.empty()) return;
  for (const auto& [directory, root] : watch.directories) {
    leads.insert({std::filesystem::path(directory) / entry, root});
  }
}

std::optional<std::set<Lead>> Watcher::wait(Timeout timeout, const StopRequest* stop) {
  std::set<Lead> leads;
  if (!wait_for_input(inotify_.get(), timeout, stop)) return leads;
  std::array<char, 64 << 10> buffer;
  const ssize_t size = read(inotify_.get(), buffer.data(), buffer.size());
  bool has_overflowed = false;
  for (ssize_t at = 0; at < size;) {
    inotify_event event;
    std::memcpy(&event, buffer.data() + at, sizeof event);
    const char* const name = buffer.data() + at + sizeof event;
    at += static_cast<ssize_t>(sizeof event + event.len);
    has_overflowed = has_overflowed || (event.mask & IN_Q_OVERFLOW) != 0;
    if (const auto watch = watches_.find(event.wd); watch != watches_.end()) {
      collect(watch->second, event.len > 0 ? name : "", leads);
      if ((event.mask & IN_IGNORED) != 0) watches_.erase(watch);
    }
  }
  return has_overflowed ? std::nullopt : std::optional(std::move(leads));
}

}  // namespace sufx
