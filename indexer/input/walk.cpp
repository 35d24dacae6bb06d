#include "indexer/input/walk.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>

#include "indexer/format/draft.h"

namespace sufx {
namespace {

// `.git` may also be a file, which points to the folder.
constexpr std::array<std::string_view, 7> kVersionControl = {".git", ".hg",    ".svn", ".bzr",
                                                             ".jj",  "_darcs", "CVS"};

bool is_version_control(std::string_view path, bool is_directory) {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  return name == ".git" || (is_directory && std::ranges::count(kVersionControl, name) > 0);
}

}  // namespace

std::string FoundFile::name() const {
  std::string_view rest = path;
  while (rest.starts_with("./")) rest.remove_prefix(rest.find_first_not_of('/', 1));
  return std::string(rest);
}

void Walk::list(const std::string& directory, std::vector<std::string>& pending) {
  const auto first = static_cast<std::ptrdiff_t>(pending.size());
  std::error_code error;
  for (std::filesystem::directory_iterator entry(directory, error), end; !error && entry != end;
       entry.increment(error)) {
    pending.push_back(entry->path());
  }
  if (error) failures_.push_back(Error::from_errno(directory, "list", error.value()));
  std::sort(pending.begin() + first, pending.end(), std::greater());  // The last is taken first.
}

std::vector<FoundFile> Walk::files_at(const std::string& path) {
  struct stat index {};
  const bool has_index = stat(index_path_.c_str(), &index) == 0;
  std::vector<FoundFile> files;
  std::vector<std::string> pending = {path};
  for (bool named = true; !pending.empty(); named = false) {
    const std::string at = std::move(pending.back());
    pending.pop_back();
    struct stat status {};
    if ((named ? stat(at.c_str(), &status) : lstat(at.c_str(), &status)) != 0) {
      failures_.push_back(Error::from_errno(at, "open", errno));
      continue;
    }
    const bool is_directory = S_ISDIR(status.st_mode);
    const bool is_index =
        has_index && status.st_dev == index.st_dev && status.st_ino == index.st_ino;
    if (is_index ||
        (!named && (is_version_control(at, is_directory) || at.ends_with(kDraftSuffix)))) {
      continue;
    }
    using enum GlobFilter::Kind;
    if (!(named && is_directory) && !filter_.takes(at, std::string_view(at).substr(path.size()),
                                                   is_directory ? kDirectory : kFile)) {
      ++filtered_;
    } else if (is_directory) {
      list(at, pending);
    } else if (named || S_ISREG(status.st_mode)) {
      files.push_back({at, static_cast<std::uint64_t>(status.st_size)});
    } else {
      ++special_files_;
    }
  }
  return files;
}

}  // namespace sufx
