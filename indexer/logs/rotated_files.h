// Finding the files beside a log that it may have been rotated to.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "indexer/logs/open_log.h"

namespace sufx {

/// Caches each directory's listing until the directory changes, so that many logs in one directory
/// share one listing.
class RotatedFiles {
 public:
  /// Returns the files beside any of `paths` that are named after it, oldest mtime first. Returns
  /// none if they were renamed during the listing, since one may then be missing.
  [[nodiscard]] std::optional<std::vector<OpenLog>> named_after(std::span<const std::string> paths);

  /// The path of the file beside `path` that has `inode`, if there is one.
  [[nodiscard]] std::optional<std::string> with_inode(const std::string& path, std::uint64_t inode);

 private:
  /// Inodes by path.
  using Entries = std::map<std::string, std::uint64_t>;

  struct Listing {
    /// The directory's ctime, if it is old enough that any later change will alter it.
    std::optional<std::int64_t> changed;
    Entries entries;
    std::map<std::uint64_t, std::string> paths;
  };

  [[nodiscard]] const Listing& listing_beside(const std::string& path);
  /// Maps the path of each possible rotated file to its inode and the count in its name.
  [[nodiscard]] std::map<std::string, std::pair<std::uint64_t, int>> candidates(
      std::span<const std::string> paths);

  std::map<std::string, Listing> listings_;
};

}  // namespace sufx
