#include "indexer/logs/watcher.h"

#include <sys/inotify.h>

#include <filesystem>

#include "indexer/io/paths.h"

namespace sufx {

Watcher::Watch* Watcher::add(const std::string& path) {
  constexpr std::uint32_t kChanges =
      IN_MODIFY | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE | IN_MOVE_SELF;
  const int watch = inotify_.add(path, kChanges);
  return watch < 0 ? nullptr : &watches_[watch];
}

Watcher::Result Watcher::watch_entries(const std::string& directory, const std::string& root) {
  Watch* const watch = add(directory);
  if (watch == nullptr) return Result::kFailed;
  return watch->directories.insert({directory, root}).second ? Result::kAdded : Result::kKnown;
}

void Watcher::watch_name(const std::string& root) {
  if (Watch* const parent = add(folder_of(root) + "."))
    parent->names[std::string(file_name_of(root))].insert({root, root});
  if (Watch* const itself = add(root)) itself->names[""].insert({root, root});  // It may be a link.
}

void Watcher::watch_target(const Lead& link) {
  std::error_code unknown;
  const std::filesystem::path path = link.path;
  const std::string target = std::filesystem::weakly_canonical(
      path.parent_path() / std::filesystem::read_symlink(path, unknown), unknown);
  if (Watch* const parent = add(folder_of(target) + "."))
    parent->names[std::string(file_name_of(target))].insert(link);
}

void Watcher::collect(const Watch& watch, const std::string& entry, std::set<Lead>& leads) {
  if (const auto named = watch.names.find(entry); named != watch.names.end())
    leads.insert(named->second.begin(), named->second.end());
  if (entry.empty()) return;
  for (const auto& [directory, root] : watch.directories) {
    leads.insert({std::filesystem::path(directory) / entry, root});
  }
}

std::optional<std::set<Lead>> Watcher::wait(Timeout timeout, const StopRequest* stop, int other) {
  std::set<Lead> leads;
  if (!wait_for_either(inotify_.descriptor(), other, timeout, stop).first) return leads;
  const bool is_whole = inotify_.read([&](int number, std::uint32_t mask, std::string_view name) {
    if (const auto watch = watches_.find(number); watch != watches_.end()) {
      collect(watch->second, std::string(name), leads);
      if ((mask & IN_IGNORED) != 0) watches_.erase(watch);
    }
  });
  return is_whole ? std::optional(std::move(leads)) : std::nullopt;
}

}  // namespace sufx
