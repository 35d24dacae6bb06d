#include "indexer/logs/rotated_files.h"

#include <dirent.h>
#include <sys/stat.h>

#include <memory>

#include "indexer/decode/source.h"
#include "indexer/logs/rotated_names.h"

namespace sufx {

const RotatedFiles::Listing& RotatedFiles::listing_beside(const std::string& path) {
  const std::string directory = folder_of(path);
  const std::string itself = directory + ".";
  struct stat status {};
  const std::optional<std::int64_t> changed =
      stat(itself.c_str(), &status) == 0 ? settled_change_time(status) : std::nullopt;
  Listing& listing = listings_[directory];
  if (changed && listing.changed == changed) return listing;
  listing = {changed};
  const std::unique_ptr<DIR, int (*)(DIR*)> stream(opendir(itself.c_str()), closedir);
  while (const dirent* const entry = stream ? readdir(stream.get()) : nullptr) {
    listing.entries[listing.paths[entry->d_ino] = directory + entry->d_name] = entry->d_ino;
  }
  return listing;
}

std::optional<std::string> RotatedFiles::with_inode(const std::string& path, std::uint64_t inode) {
  const Listing& listing = listing_beside(path);
  const auto found = listing.paths.find(inode);
  return found != listing.paths.end() ? std::optional(found->second) : std::nullopt;
}

std::map<std::string, std::pair<std::uint64_t, int>> RotatedFiles::candidates(
    std::span<const std::string> paths) {
  std::map<std::string, std::pair<std::uint64_t, int>> found;
  for (const std::string& path : paths) {
    const Entries& entries = listing_beside(path).entries;
    const std::string_view base = file_name_of(path);
    const std::string stem = folder_of(path).append(base.substr(0, base.rfind('.')));
    for (auto entry = entries.lower_bound(stem);
         entry != entries.end() && entry->first.starts_with(stem); ++entry) {
      if (is_named_after(entry->first, path)) found[entry->first] = {entry->second, 0};
      for (const Rotation& rotation : rotations_of(entry->first)) {
        if (rotation.base == base) found[entry->first] = {entry->second, rotation.count};
      }
    }
  }
  return found;
}

std::optional<std::vector<OpenLog>> RotatedFiles::named_after(std::span<const std::string> paths) {
  const auto before = candidates(paths);
  // Among files of equal mtime, a higher count is older. Dated names are already in order.
  std::multimap<std::pair<std::uint64_t, int>, OpenLog> by_time;
  for (const auto& [path, entry] : before) {
    // Skip unreadable files. If one of them is needed, the caller reports it as missing.
    if (const std::optional<OpenLog> file = OpenLog::if_readable(path))
      by_time.emplace(std::pair(file->modified(), -entry.second), *file);
  }
  if (candidates(paths) != before) return std::nullopt;
  std::vector<OpenLog> files;
  for (auto& [time, file] : by_time) files.push_back(std::move(file));
  return files;
}

}  // namespace sufx
