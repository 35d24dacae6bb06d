#include "indexer/select/folder_listing.h"

#include <dirent.h>
#include <fcntl.h>

#include <array>
#include <cstring>

namespace sufx {

bool list_folder(const Descriptor& folder, std::string& storage,
                 std::vector<FolderEntry>& entries) {
  std::array<char, 32 << 10> buffer;
  ssize_t size = 0;
  while ((size = getdents64(folder.get(), buffer.data(), buffer.size())) > 0)
    storage.append(buffer.data(), static_cast<std::size_t>(size));
  if (size < 0) return false;
  entries.reserve(storage.size() / 32);
  dirent64 entry{};
  for (const char* at = storage.data(); at < storage.data() + storage.size();
       at += entry.d_reclen) {
    std::memcpy(&entry, at, offsetof(dirent64, d_name));
    const std::string_view name = at + offsetof(dirent64, d_name);
    if (name != "." && name != "..") entries.push_back({name, entry.d_type, entry.d_ino});
  }
  return true;
}

std::vector<FolderEntry> entries_of(Guide guide, std::size_t offset) {
  std::vector<FolderEntry> entries;
  const auto name_in = [offset](std::string_view path) {
    return path.substr(offset, path.find('/', offset) - offset);
  };
  while (!guide.empty()) {
    const std::string_view name = name_in(guide.front());
    const Guide own(guide.begin(), std::ranges::partition_point(guide, [&](const auto& path) {
                      return name_in(path) == name;
                    }));
    const bool is_on_the_way = own.front().size() > offset + name.size();
    entries.push_back({name, DT_UNKNOWN, 0, is_on_the_way ? own : Guide()});
    guide = guide.subspan(own.size());
  }
  return entries;
}

// A folder is opened for its second file, since one file alone is quicker by its whole path.
std::pair<int, const char*> FolderCursor::reach(const std::string& path) {
  const std::size_t name = path.rfind('/') + 1;
  if (std::string_view(path).substr(0, name) != path_) {
    path_.assign(path, 0, name);
    folder_.reset();
  } else if (!folder_ && name > 0) {
    folder_.emplace(::open(path_.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
  }
  if (!folder_ || !folder_->is_open() || name == path.size()) return {AT_FDCWD, path.c_str()};
  return {folder_->get(), path.c_str() + name};
}

int FolderCursor::open(const std::string& path, int flags) {
  const std::pair<int, const char*> way = reach(path);
  return uninterrupted([&] { return openat(way.first, way.second, flags | O_CLOEXEC | O_NOCTTY); });
}

int FolderCursor::stat(const std::string& path, struct stat& status) {
  const auto [folder, rest] = reach(path);
  return fstatat(folder, rest, &status, 0);
}

}  // namespace sufx
