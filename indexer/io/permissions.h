// Who may read a file, so that an index does not show its inputs to more users than they allow.
#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <string>

namespace sufx {

/// Mode bits, and the group that they apply to. The default withholds nothing.
struct Permissions {
  /// Reads an open file's permissions. With an ACL, the group bits are the most any entry grants.
  [[nodiscard]] static Permissions of(int descriptor);

  /// Returns the bits that grant no more than these do, for a file of `other_group`.
  [[nodiscard]] unsigned mode_for(std::optional<gid_t> other_group) const;
  /// Whether these permissions let some user other than the owner read, whom `limit` does not.
  [[nodiscard]] bool exceed(const Permissions& limit) const {
    return (mode & 044U & ~limit.mode_for(group)) != 0;
  }
  /// Keeps only what both permissions grant.
  Permissions& operator&=(const Permissions& other);
  friend bool operator==(const Permissions&, const Permissions&) = default;

  unsigned mode = 0666;
  /// The group is none if it is unknown, or if an ACL names other users too.
  std::optional<gid_t> group{};
};

/// The mode to create `path` with, so that it grants no more than `limit` at any moment.
[[nodiscard]] unsigned mode_for_new_file(const std::string& path, const Permissions& limit);

/// Removes an open file's permissions beyond `limit`. Some file systems ignore this.
void restrict_file(int descriptor, const Permissions& limit);

/// Gives an open file the owner, group, mode, ACL and other extended attributes of the file at
/// `model`. Where one cannot be given, the result grants less than the model, and never more.
void copy_permissions(const std::string& model, int descriptor);

/// Makes the warning that more users may read `index` than `input`.
[[nodiscard]] inline std::string wider_index_warning(const std::string& index,
                                                     const std::string& input) {
  return "text from " + input + " is going into " + index +
         ", which more users may read; 'chmod 600' on the index keeps them out";
}

/// Works out what an index may grant if it is to hold a file's text. A folder that others cannot
/// enter makes the files in it private, unless the index lies in it too.
class InputPermissions {
 public:
  explicit InputPermissions(const std::string& index_path);

  /// Returns no limit if `path` is not a regular file, or cannot be examined.
  [[nodiscard]] Permissions of(const std::string& path);

 private:
  [[nodiscard]] Permissions of_folder(const std::string& folder);

  std::string index_folder_;
  std::map<std::string, Permissions> folders_;  // Keyed by the path as it was spelled.
};

}  // namespace sufx
