// Where a checkout keeps its index.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sufx {

inline constexpr std::string_view kIndexFolder = ".sufx";

// A folder's path is empty or ends with a slash.

[[nodiscard]] inline std::string as_folder(const std::string& path) {
  return path.empty() || path.ends_with('/') ? path : path + '/';
}

[[nodiscard]] inline std::string index_path_of(const std::string& root) {
  return root + std::string(kIndexFolder) + "/index.sufx";
}

/// Makes the index's folder if it is missing: private, and unseen by git. Throws `Error`.
void make_index_folder(const std::string& root);

/// A folder of a checkout.
struct CheckoutPlace {
  /// The checkout's absolute path, and the folder's from there.
  std::string root;
  std::string folder;
};

/// Looks upward from `folder` for the nearest index. An index can hide hits, so it must belong to
/// this user, to root, or to the owner of its checkout.
[[nodiscard]] std::optional<CheckoutPlace> find_checkout(const std::string& folder);

}  // namespace sufx
