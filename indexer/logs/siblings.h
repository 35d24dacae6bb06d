// Finding the files that a log may have been rotated to.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/logs/open_log.h"

namespace sufx {

/// Whether `name` is `base` and then a count or a date, as in `app.log.1` or `app.log-20260302.gz`.
[[nodiscard]] bool is_rotated_name(std::string_view name, std::string_view base);
[[nodiscard]] bool is_compressed_name(std::string_view name);

/// Keeps the listing of a directory for as long as that does not change, so that many logs in one
/// directory cost one listing and not one each.
class Siblings {
 public:
  struct File {
    OpenLog file;
    bool has_rotated_name;
  };

  /// The files beside `name` that have `inode` or a rotated name and are not compressed, least
  /// recently changed first. None if they were renamed while we looked, since one may be missing.
  [[nodiscard]] std::optional<std::vector<File>> of(const std::string& name, std::uint64_t inode);

 private:
  /// Inodes by path.
  using Entries = std::map<std::string, std::uint64_t>;

  struct Listing {
    /// The directory's time of change, if it was too long ago to hide a later change.
    std::optional<std::int64_t> changed;
    Entries entries;
    std::map<std::uint64_t, std::string> paths;
  };

  [[nodiscard]] const Listing& listing_of(const std::string& directory);
  [[nodiscard]] Entries candidates(const std::string& name, std::uint64_t inode);

  std::map<std::string, Listing> listings_;
};

}  // namespace sufx
