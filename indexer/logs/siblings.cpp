#include "indexer/logs/siblings.h"

#include <dirent.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>
#include <system_error>

#include "indexer/io/source.h"

namespace sufx {

bool is_compressed_name(std::string_view name) {
  constexpr std::array<std::string_view, 5> kEndings = {".gz", ".xz", ".zst", ".bz2", ".lz4"};
  return std::ranges::any_of(kEndings,
                             [name](std::string_view ending) { return name.ends_with(ending); });
}

// `node-2` is more likely another program's log than a rotation of `node`.
bool is_rotated_name(std::string_view name, std::string_view base) {
  if (is_compressed_name(name)) name = name.substr(0, name.rfind('.'));
  if (name.size() < base.size() + 2 || !name.starts_with(base)) return false;
  const char separator = name[base.size()];
  const std::string_view rest = name.substr(base.size() + 1);
  const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
  const bool is_date = digits >= 4 && rest.size() >= 7 &&
                       rest.find_first_not_of("0123456789.-_:TZ") == std::string_view::npos;
  return (separator == '.' && digits == rest.size()) ||
         (is_date && (separator == '.' || separator == '-' || separator == '_'));
}

const Siblings::Listing& Siblings::listing_of(const std::string& directory) {
  const std::string path = directory + ".";
  struct stat status {};
  const std::optional<std::int64_t> changed =
      stat(path.c_str(), &status) == 0 ? settled_change_time(status) : std::nullopt;
  Listing& listing = listings_[directory];
  if (changed && listing.changed == changed) return listing;
  listing = {changed};
  const std::unique_ptr<DIR, int (*)(DIR*)> stream(opendir(path.c_str()), closedir);
  while (const dirent* const entry = stream ? readdir(stream.get()) : nullptr) {
    listing.entries[listing.paths[entry->d_ino] = directory + entry->d_name] = entry->d_ino;
  }
  return listing;
}

Siblings::Entries Siblings::candidates(const std::string& name, std::uint64_t inode) {
  const Listing& listing = listing_of(name.substr(0, name.rfind('/') + 1));
  Entries found;
  if (const auto same = listing.paths.find(inode); same != listing.paths.end())
    found[same->second] = inode;
  for (auto entry = listing.entries.lower_bound(name);
       entry != listing.entries.end() && entry->first.starts_with(name); ++entry) {
    if (entry->first == name || is_rotated_name(entry->first, name)) found.insert(*entry);
  }
  return found;
}

std::optional<std::vector<Siblings::File>> Siblings::of(const std::string& name,
                                                        std::uint64_t inode) {
  const Entries before = candidates(name, inode);
  // Within one tick of file times, a higher count is older. Dates come in order as it is.
  std::multimap<std::pair<std::uint64_t, int>, File> by_time;
  for (const auto& entry : before) {
    const std::string& path = entry.first;
    if (path == name || is_compressed_name(path)) continue;
    try {
      if (std::optional<OpenLog> file = OpenLog::at(path)) {
        const std::uint64_t modified = file->modified();
        std::uint16_t count = 0;
        const bool is_rotated = is_rotated_name(path, name);
        if (is_rotated && path.size() - name.size() <= 4)
          std::from_chars(&path[name.size() + 1], &path.back() + 1, count);
        by_time.emplace(std::pair(modified, -count), File{std::move(*file), is_rotated});
      }
    } catch (const std::system_error&) {
      // If it was the one we need, the caller says that it is missing.
    }
  }
  if (candidates(name, inode) != before) return std::nullopt;
  std::vector<File> files;
  for (auto& [time, file] : by_time) files.push_back(std::move(file));
  return files;
}

}  // namespace sufx
