#include "indexer/input/walk.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>

#include "indexer/io/paths.h"
#include "indexer/live/socket.h"
#include "indexer/store/draft.h"

namespace sufx {
namespace {

// `.git` may also be a file, which points to the folder.
constexpr std::array<std::string_view, 7> kVersionControl = {".git", ".hg",    ".svn", ".bzr",
                                                             ".jj",  "_darcs", "CVS"};

/// Whether `path` belongs to version control, or is an index's draft or socket.
bool is_bookkeeping(std::string_view path, bool is_directory) {
  const std::string_view name = file_name_of(path);
  return name.ends_with(kDraftSuffix) || name.ends_with(kSocketSuffix) || name == ".git" ||
         (is_directory && std::ranges::count(kVersionControl, name) > 0);
}

}  // namespace

std::string document_name(std::string_view path) {
  while (path.starts_with("./"))
    path.remove_prefix(std::min(path.find_first_not_of('/', 1), path.size()));
  return std::string(path);
}

void Walk::list(const std::string& directory, std::vector<std::string>& pending) {
  if (stop_.stop_requested()) return pending.clear();
  const auto first = static_cast<std::ptrdiff_t>(pending.size());
  std::error_code error;
  for (std::filesystem::directory_iterator entry(directory, error), end; !error && entry != end;
       entry.increment(error)) {
    pending.push_back(entry->path());
  }
  if (error && error.value() != ENOENT)
    recorder_.fail(errno_error(directory, "list", error.value()));
  std::sort(pending.begin() + first, pending.end(), std::greater());  // The last is popped first.
}

bool Walk::examine(const std::string& path, bool is_named, struct stat& status,
                   const OnPath& on_link) {
  if ((is_named ? stat(path.c_str(), &status) : lstat(path.c_str(), &status)) != 0) {
    // An entry that has vanished since its directory was listed is not an error.
    if (is_named || errno != ENOENT) recorder_.fail(errno_error(path, "open", errno));
    return false;
  }
  if (!follows_links_ || !S_ISLNK(status.st_mode)) return true;
  if (on_link) on_link(path);
  if (struct stat target{}; stat(path.c_str(), &target) == 0) {
    status = target;
  } else if (errno == EACCES) {
    recorder_.fail(errno_error(path, "open", errno));
    return false;
  }
  return true;
}

void Walk::leave_out(const std::string& path, const struct stat& status) {
  recorder_.special.insert(path);
  if (follows_links_ && S_ISLNK(status.st_mode))
    recorder_.caution(path + ": this link leads to no file", IngestRecorder::Topic::kName);
}

bool Walk::is_loop(const std::string& path, const std::string& root, const struct stat& status) {
  for (std::size_t end = root.size(); follows_links_ && end < path.size();
       end = path.find('/', end + 1)) {
    const std::string above = path.substr(0, end);
    if (struct stat other{}; stat(above.c_str(), &other) != 0 || !is_same_file(status, other))
      continue;
    std::string message = path + ": this leads back to ";
    recorder_.caution(message.append(above).append(", and is not entered again"),
                      IngestRecorder::Topic::kName);
    return true;
  }
  return false;
}

std::vector<FoundFile> Walk::files_at(const std::string& path, const std::string& root,
                                      const OnPath& on_directory, const OnPath& on_link) {
  struct stat index {};
  stat(index_path_.c_str(), &index);  // A failure leaves inode 0, which no file has.
  std::vector<FoundFile> files;
  std::vector<std::string> pending = {path};
  for (bool named = path == root; !pending.empty(); named = false) {
    const std::string at = std::move(pending.back());
    pending.pop_back();
    struct stat status {};
    if (!examine(at, named, status, on_link)) continue;
    const bool is_directory = S_ISDIR(status.st_mode);
    if (is_same_file(status, index) || (!named && is_bookkeeping(at, is_directory)) ||
        (is_directory && is_loop(at, root, status))) {
      continue;
    }
    using enum GlobFilter::Kind;
    if (!(named && is_directory) && !filter_.takes(at, std::string_view(at).substr(root.size()),
                                                   is_directory ? kDirectory : kFile)) {
      recorder_.filtered.insert(at);
    } else if (is_directory) {
      if (on_directory) on_directory(at);
      list(at, pending);
    } else if (named || S_ISREG(status.st_mode)) {
      files.push_back({at, static_cast<std::uint64_t>(status.st_size),
                       S_ISREG(status.st_mode) ? status.st_ino : 0});
    } else {
      leave_out(at, status);
    }
  }
  return files;
}

}  // namespace sufx
