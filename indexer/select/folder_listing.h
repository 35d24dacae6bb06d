// The entries of one folder: all of them, or just those on the way to some paths.
#pragma once

#include <sys/stat.h>

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/io/descriptor.h"

namespace sufx {

/// The order of a walk: by bytes, with a slash before all others.
[[nodiscard]] inline bool is_walked_before(std::string_view first, std::string_view second) {
  const auto [mine, theirs] = std::ranges::mismatch(first, second);
  if (mine == first.end() || theirs == second.end()) return theirs != second.end();
  return *theirs != '/' &&
         (*mine == '/' || static_cast<unsigned char>(*mine) < static_cast<unsigned char>(*theirs));
}

/// Paths relative to a walk's start, in the order of the walk.
using Guide = std::span<const std::string>;

struct FolderEntry {
  /// A NUL follows it, unless the entry comes from a guide.
  std::string_view name;
  /// One of the `DT_` values of `readdir`, which may be `DT_UNKNOWN`.
  unsigned char type = 0;
  ino_t inode = 0;
  /// If the entry is only on the way to other paths, these are they.
  Guide guide{};
};

/// Appends the entries in no order, with their names in `storage`. Returns false, with `errno` set,
/// on a failure.
[[nodiscard]] bool list_folder(const Descriptor& folder, std::string& storage,
                               std::vector<FolderEntry>& entries);

/// Returns the entries that the paths of `guide` go on with after their first `offset` bytes.
[[nodiscard]] std::vector<FolderEntry> entries_of(Guide guide, std::size_t offset);

/// Reaches files by their folder's descriptor, which is quicker for many files of one folder.
class FolderCursor {
 public:
  /// These return as the system calls do.
  [[nodiscard]] int open(const std::string& path, int flags);
  [[nodiscard]] int stat(const std::string& path, struct stat& status);

 private:
  /// Returns a descriptor, and the rest of `path` from there.
  [[nodiscard]] std::pair<int, const char*> reach(const std::string& path);

  std::string path_;
  std::optional<Descriptor> folder_;
};

}  // namespace sufx
