#include "indexer/io/permissions.h"

#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>

#include "indexer/io/paths.h"

namespace sufx {
namespace {

constexpr const char* kAccessList = "system.posix_acl_access";

/// Returns the bytes from `get`, which works like `getxattr`, or an empty string on failure.
template <class Get>
std::string attribute_bytes(Get get) {
  std::string bytes(static_cast<std::size_t>(std::max<ssize_t>(get(nullptr, 0), 0)), '\0');
  if (!bytes.empty())
    bytes.resize(static_cast<std::size_t>(std::max<ssize_t>(get(bytes.data(), bytes.size()), 0)));
  return bytes;
}

std::string attribute_of(const std::string& path, const char* name) {
  return attribute_bytes(
      [&](char* bytes, std::size_t size) { return getxattr(path.c_str(), name, bytes, size); });
}

/// Returns the classes of users that certainly have `right`, `ACL_READ` or `ACL_EXECUTE`, on the
/// file. They get both read and write bits, since the umask alone decides who writes an index.
Permissions holders_of(unsigned right, const std::string& path, const struct stat& status) {
  bool group_has_it = (status.st_mode >> 3U & right) != 0;
  bool all_have_it = group_has_it && (status.st_mode & right) != 0;
  const std::string list = attribute_of(path, kAccessList);
  posix_acl_xattr_entry entry{};
  for (std::size_t at = sizeof(posix_acl_xattr_header); at + sizeof entry <= list.size();
       at += sizeof entry) {
    std::memcpy(&entry, &list[at], sizeof entry);
    if (entry.e_tag == ACL_USER_OBJ || (entry.e_perm & right) != 0) continue;
    all_have_it = false;
    if (entry.e_tag == ACL_USER || entry.e_tag == ACL_GROUP_OBJ) group_has_it = false;
  }
  return {all_have_it ? 0666U : group_has_it ? 0660U : 0600U, status.st_gid};
}

std::filesystem::path real_folder_of(const std::string& path) {
  std::error_code unknown;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, unknown), unknown)
      .parent_path();
}

}  // namespace

Permissions Permissions::of(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0) return {};
  const bool has_list = fgetxattr(descriptor, kAccessList, nullptr, 0) > 0;
  return {status.st_mode & 0777U, has_list ? std::nullopt : std::optional(status.st_gid)};
}

unsigned Permissions::mode_for(std::optional<gid_t> other_group) const {
  if (group && group == other_group) return mode;
  // With different groups, a user in one file's group or other class may be in either class here.
  const unsigned common = mode >> 3U & mode & 07U;
  return (mode & 0700U) | common << 3U | common;
}

Permissions& Permissions::operator&=(const Permissions& other) {
  if (mode_for(std::nullopt) == mode) group = other.group;  // Our group is irrelevant.
  mode &= other.mode_for(group);
  return *this;
}

unsigned mode_for_new_file(const std::string& path, const Permissions& limit) {
  const std::string folder = folder_of(path) + '.';
  struct stat status {};
  const bool is_plain = stat(folder.c_str(), &status) == 0 &&
                        attribute_of(folder, "system.posix_acl_default").empty();
  const gid_t group = (status.st_mode & S_ISGID) != 0 ? status.st_gid : getegid();
  return (limit.mode_for(is_plain ? std::optional(group) : std::nullopt) & 0666U) | 0600U;
}

void restrict_file(int descriptor, const Permissions& limit) {
  const Permissions now = Permissions::of(descriptor);
  const unsigned mode = now.mode & (limit.mode_for(now.group) | 0700U);
  if (mode != now.mode) fchmod(descriptor, mode);
}

void copy_permissions(const std::string& model, int descriptor) {
  struct stat status {};
  if (stat(model.c_str(), &status) != 0) return;
  // Only root can give a file away. If the group cannot be kept, its rights must not pass to ours.
  const bool has_group = fchown(descriptor, status.st_uid, status.st_gid) == 0 ||
                         fchown(descriptor, static_cast<uid_t>(-1), status.st_gid) == 0;
  fremovexattr(descriptor, kAccessList);  // The folder's default may have put one there.
  bool has_same_users = has_group;
  const std::string names = attribute_bytes(
      [&](char* bytes, std::size_t size) { return listxattr(model.c_str(), bytes, size); });
  for (std::size_t at = 0; at < names.size(); at += std::strlen(&names[at]) + 1) {
    const char* const name = &names[at];
    const bool is_list = std::strcmp(name, kAccessList) == 0;
    const std::string value = attribute_of(model, name);
    const bool is_set =
        (has_group || !is_list) && fsetxattr(descriptor, name, value.data(), value.size(), 0) == 0;
    if (is_list && !is_set) has_same_users = false;
  }
  const unsigned safe = holders_of(ACL_READ, model, status).mode_for(std::nullopt) | 0700U;
  fchmod(descriptor, status.st_mode & (has_same_users ? 0777U : safe & 0744U));
}

InputPermissions::InputPermissions(const std::string& index_path)
    : index_folder_(real_folder_of(index_path) / "") {}

Permissions InputPermissions::of(const std::string& path) {
  struct stat status {};
  const bool is_link = lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
  if ((is_link && stat(path.c_str(), &status) != 0) || !S_ISREG(status.st_mode)) return {};
  Permissions permissions = holders_of(ACL_READ, path, status);
  return permissions &=
         of_folder(is_link ? std::string(real_folder_of(path) / "") : folder_of(path));
}

Permissions InputPermissions::of_folder(const std::string& folder) {
  const auto [known, is_new] = folders_.try_emplace(folder);
  if (!is_new) return known->second;
  std::error_code unknown;
  for (std::filesystem::path at = std::filesystem::canonical(folder + '.', unknown);
       at.has_relative_path() && !index_folder_.starts_with((at / "").native());
       at = at.parent_path()) {
    if (struct stat status{}; stat(at.c_str(), &status) == 0)
      known->second &= holders_of(ACL_EXECUTE, at, status);
  }
  return known->second;
}

}  // namespace sufx
