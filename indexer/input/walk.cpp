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

std::vector<FoundFile> Walk::files_at(const std::string& path, const std::string& root,
                                      const OnDirectory& on_directory) {
  struct stat index {};
  stat(index_path_.c_str(), &index);  // A failure leaves inode 0, which no file has.
  std::vector<FoundFile> files;
  std::vector<std::string> pending = {path};
  for (bool named = path == root; !pending.empty(); named = false) {
    const std::string at = std::move(pending.back());
    pending.pop_back();
    struct stat status {};
    if ((named ? stat(at.c_str(), &status) : lstat(at.c_str(), &status)) != 0) {
      // An entry that has vanished since its directory was listed is not an error.
      if (named || errno != ENOENT) recorder_.fail(errno_error(at, "open", errno));
      continue;
    }
    const bool is_directory = S_ISDIR(status.st_mode);
    if (is_same_file(status, index) || (!named && is_bookkeeping(at, is_directory))) {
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
      recorder_.special.insert(at);
    }
  }
  return files;
}

}  // namespace sufx
