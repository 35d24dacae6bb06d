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

/// Keeps the listing of a directory for as long as that does not change, so that many logs in one
/// directory cost one listing and not one each.
class RotatedFiles {
 public:
  /// The files beside any of `paths` that are named after it, least recently changed first.
  /// None if they were renamed while we looked, since one may be missing.
  [[nodiscard]] std::optional<std::vector<OpenLog>> named_after(std::span<const std::string> paths);

  /// The path of the file beside `path` that has `inode`, if there is one.
  [[nodiscard]] std::optional<std::string> with_inode(const std::string& path, std::uint64_t inode);

 private:
  /// Inodes by path.
  using Entries = std::map<std::string, std::uint64_t>;

  struct Listing {
    /// The directory's time of change, if it was too long ago to hide a later change.
    std::optional<std::int64_t> changed;
    Entries entries;
    std::map<std::uint64_t, std::string> paths;
  };

  [[nodiscard]] const Listing& listing_beside(const std::string& path);
  /// Each path, with its inode and the count in its name.
  [[nodiscard]] std::map<std::string, std::pair<std::uint64_t, int>> candidates(
      std::span<const std::string> paths);

  std::map<std::string, Listing> listings_;
};

}  // namespace sufx
