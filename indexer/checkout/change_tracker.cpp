#include "indexer/checkout/change_tracker.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/vfs.h>

#include <algorithm>
#include <array>

#include "indexer/checkout/layout.h"
#include "indexer/io/paths.h"
#include "indexer/io/small_file.h"

namespace sufx {
namespace {

constexpr std::size_t kMostPending = 100'000;

/// On these file systems, files change without this kernel's knowledge: NFS, SMB in three forms,
/// FUSE, 9P, Ceph, AFS in two, Coda, Lustre, GFS2, OCFS2, GPFS, VirtualBox's, procfs and sysfs.
constexpr auto kRemoteSystems = std::to_array<std::uint32_t>(
    {0x6969, 0x517B, 0xFF534D42, 0xFE534D42, 0x65735546, 0x01021997, 0x00C36400, 0x5346414F,
     0x6B414653, 0x73757245, 0x0BD00BD0, 0x01161970, 0x7461636F, 0x47504653, 0x786F4256, 0x9FA0,
     0x62656572});

std::string path_of_folder(const std::string& folder) {
  return folder.substr(0, folder.size() - (folder.empty() ? 0 : 1));
}

/// Returns the entries whose key begins with `folder`.
template <class Sorted>
auto all_below(Sorted& sorted, const std::string& folder) {
  return std::pair(
      sorted.lower_bound(folder),
      folder.empty() ? sorted.end() : sorted.lower_bound(path_of_folder(folder) + '0'));
}

void erase_from(std::set<std::string>& paths, const std::string& path) {
  paths.erase(path);
  const auto [begin, end] = all_below(paths, as_folder(path));
  paths.erase(begin, end);
}

}  // namespace

std::string outer_rules_of(const std::string& root) {
  ByteWriter digest;
  const auto add = [&](const std::string& path, std::string_view text) {
    if (!text.empty()) digest.string(path).number(std::hash<std::string_view>()(text));
  };
  const FileChoice choice;
  const PathFilter filter(choice, root, add);
  for (auto rules = filter.rules_above(
           "", [](const std::string&) {}, add);
       rules; rules = rules->outer)
    digest.string(rules->way_down).number(rules->is_repository ? 1 : 0);
  return digest.number(0).take();
}

Descriptor ChangeTracker::open_mounts() {
  return Descriptor(open("/proc/self/mounts", O_RDONLY | O_CLOEXEC));
}

void ChangeTracker::mark(const std::string& path) {
  if (pending_.size() < kMostPending) {
    pending_[path] = ++latest_;
  } else {
    pending_ = {{"", ++latest_}};
  }
}

std::string ChangeTracker::path_changed(const std::string& folder, std::uint32_t mask,
                                        std::string_view name) const {
  std::string path = folder + std::string(name);
  // Nothing is reported of a file's other names when it gains one.
  if (struct stat status{}; (mask & (IN_CREATE | IN_MOVED_TO)) != 0 && (mask & IN_ISDIR) == 0 &&
                            lstat((root_ + path).c_str(), &status) == 0 && status.st_nlink > 1)
    return "";
  // A file that was opened with `O_TMPFILE` is reported by `#` and a number, whatever it is called.
  const bool is_nameless =
      name.starts_with('#') && name.find_first_not_of("0123456789", 1) == name.npos;
  const bool is_about_all =
      name.empty() || is_nameless || std::ranges::count(FolderRules::kNames, name) > 0;
  return is_about_all ? path_of_folder(folder) : path;
}

void ChangeTracker::take_changes() {
  const bool is_whole = inotify_.read([this](int watch, std::uint32_t mask, std::string_view name) {
    if (const auto folder = folder_of_.find(watch); folder != folder_of_.end())
      mark(path_changed(folder->second, mask, name));
  });
  pollfd mounts{mounts_.get(), POLLPRI, 0};
  std::string outer_rules = outer_rules_of(root_);
  if (poll(&mounts, 1, 0) > 0 || !is_whole || outer_rules != outer_rules_) mark("");
  outer_rules_ = std::move(outer_rules);
  for (auto* const files : {&far_rules_, &round_rules_}) {
    for (auto& [path, rules] : *files) {
      std::string text = read_small_file(path).value_or("");
      if (text != rules.text) mark(path_of_folder(rules.folder));
      rules.text = std::move(text);
    }
  }
}

ChangeTracker::Doubts ChangeTracker::doubts(const Question& question) {
  const std::string& folder = question.folder;
  const std::scoped_lock lock(mutex_);
  take_changes();
  if (question.doubts_all) mark("");
  Doubts doubts{std::nullopt, latest_, committed_};
  if (!watched_.contains(folder)) return doubts;
  for (std::string path = path_of_folder(folder);; path = path_of_folder(folder_of(path))) {
    if (pending_.contains(path) || doubtful_.contains(path) || unwatched_.contains(path))
      return doubts;
    if (path.empty()) break;
  }
  std::vector<std::string>& paths = doubts.paths.emplace();
  for (auto [at, end] = all_below(pending_, folder); at != end; ++at)
    paths.push_back(at->first.substr(folder.size()));
  const auto add = [&folder](const std::set<std::string>& some, std::vector<std::string>& list) {
    for (auto [at, end] = all_below(some, folder); at != end; ++at)
      list.push_back(at->substr(folder.size()));
  };
  add(doubtful_, paths);
  add(unwatched_, paths);
  const bool has_same_rules = question.outer_rules == outer_rules_;
  if (!has_same_rules || question.wants_skipped)
    add(skipped_, has_same_rules ? doubts.skipped : paths);
  return doubts;
}

std::uint64_t ChangeTracker::wait(Timeout timeout, const StopRequest* stop) {
  static_cast<void>(wait_for_input(inotify_.descriptor(), timeout, stop));
  const std::scoped_lock lock(mutex_);
  take_changes();
  return latest_;
}

void ChangeTracker::doubt_all() {
  const std::scoped_lock lock(mutex_);
  mark("");
}

void ChangeTracker::doubt_unwatched() {
  const std::scoped_lock lock(mutex_);
  for (const std::string& path : unwatched_) mark(path);
  for (const std::string& path : doubtful_) mark(path);
}

WalkOptions ChangeTracker::begin_round() {
  const std::scoped_lock lock(mutex_);
  take_changes();
  round_ = latest_;
  round_paths_.clear();
  round_unwatched_.clear();
  round_rules_.clear();
  for (const auto& [path, change] : pending_) round_paths_.push_back(path);
  std::ranges::sort(round_paths_, is_walked_before);
  const auto on_rules = [this](const std::string& folder, const std::string& path,
                               std::string_view text) {
    struct stat status {};
    const bool is_near =
        file_name_of(path) != "exclude" &&
        (lstat(path.c_str(), &status) != 0 || (S_ISREG(status.st_mode) && status.st_nlink == 1));
    const std::scoped_lock inner(mutex_);
    if (!is_near) round_rules_[path] = {folder, std::string(text)};
  };
  return {.guide = pending_.contains("") ? std::nullopt : std::optional<Guide>(round_paths_),
          .on_folder = [this](const std::string& folder) { watch(folder); },
          .on_rules = on_rules};
}

// Returns why the folder cannot be watched, if that is so.
std::optional<std::string> ChangeTracker::add_watch(const std::string& folder) {
  constexpr std::uint32_t kChanges =
      IN_MODIFY | IN_ATTRIB | IN_CLOSE_WRITE | IN_CREATE | IN_DELETE | IN_MOVE | IN_ONLYDIR;
  const std::string path = root_ + folder + '.';
  if (struct statfs system{};
      statfs(path.c_str(), &system) == 0 &&
      std::ranges::count(kRemoteSystems, static_cast<std::uint32_t>(system.f_type)) > 0)
    return "its file system does not report all changes";
  const int watch = inotify_.add(path, kChanges);
  if (watch < 0) {
    if (errno == ENOENT || errno == ENOTDIR || errno == EACCES)
      return "";  // The walk meets it too.
    return errno == ENOSPC ? "the limit fs.inotify.max_user_watches is reached"
                           : std::generic_category().message(errno);
  }
  // The watch is known if the folder has been moved here, or is mounted twice.
  if (const auto known = folder_of_.find(watch);
      known != folder_of_.end() && known->second != folder) {
    const std::string other = root_ + known->second + '.';
    if (std::error_code unknown; std::filesystem::equivalent(path, other, unknown) &&
                                 real_folder(path) != real_folder(other))
      return "it is mounted twice";
    watched_.erase(known->second);
  }
  if (const auto old = watched_.find(folder); old != watched_.end() && old->second.watch != watch) {
    inotify_.remove(old->second.watch);
    folder_of_.erase(old->second.watch);
  }
  folder_of_[watch] = folder;
  watched_[folder] = {watch, round_};
  return std::nullopt;
}

void ChangeTracker::watch(const std::string& folder) {
  std::unique_lock lock(mutex_);
  const std::optional<std::string> failure = add_watch(folder);
  if (!failure) return;
  round_unwatched_.insert(path_of_folder(folder));
  if (failure->empty() || std::exchange(has_warned_, true)) return;
  lock.unlock();
  notify_("warning: " + (folder.empty() ? "./" : folder) + ": cannot watch: " + *failure +
          "; searches stay right, but look at each file of such folders");
}

void ChangeTracker::forget(const std::string& path) {
  for (auto* const paths : {&skipped_, &doubtful_, &unwatched_}) erase_from(*paths, path);
  const std::string folder = as_folder(path);
  std::erase_if(far_rules_,
                [&](const auto& each) { return each.second.folder.starts_with(folder); });
  for (auto [at, end] = all_below(watched_, folder); at != end;) {
    if (at->second.round == round_) {
      ++at;
      continue;
    }
    inotify_.remove(at->second.watch);
    folder_of_.erase(at->second.watch);
    at = watched_.erase(at);
  }
}

std::uint64_t ChangeTracker::end_round(const Exceptions& found) {
  const std::scoped_lock lock(mutex_);
  for (const std::string& path : round_paths_) forget(path);
  skipped_.insert(found.skipped.begin(), found.skipped.end());
  doubtful_.insert(found.doubtful.begin(), found.doubtful.end());
  unwatched_.merge(round_unwatched_);
  far_rules_.merge(round_rules_);  // Of a folder that was only passed through, the old text stays.
  round_rules_.clear();
  std::erase_if(pending_, [this](const auto& each) { return each.second <= round_; });
  return committed_ = round_;
}

}  // namespace sufx
