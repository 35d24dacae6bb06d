// Listing the files below a folder that ripgrep would search, in the order of `--sort path`.
#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "indexer/select/folder_listing.h"
#include "indexer/select/path_filter.h"

namespace sufx {

/// The hooks are called on any thread, one at a time, with paths as they are printed.
struct WalkOptions {
  /// If given, the walk goes only to these paths and all that lies below them.
  std::optional<Guide> guide{};
  /// Whether the walk may end as soon as it has a file.
  bool wants_one = false;
  /// Whether to leave out every entry called this.
  std::string_view avoided{};
  /// Is called just before a folder is listed in full.
  std::function<void(const std::string& folder)> on_folder{};
  /// Is called with each file, folder or link that is left out.
  std::function<void(const std::string& path)> on_skipped{};
  /// Is called with each file of rules, as in `PathFilter`, and the folder that it rules.
  std::function<void(const std::string& folder, const std::string& path, std::string_view text)>
      on_rules{};
  /// May remove files from a folder that is listed in full, before they are judged. Unlike the
  /// other hooks, it is called on several threads at once.
  std::function<void(const std::string& folder, const Descriptor&, std::vector<FolderEntry>&)>
      sift{};
  std::stop_token stop{};
};

struct Walked {
  struct Failure {
    /// It is `..` for a bad rule above the walk, which ripgrep counts as a failure.
    std::string path;
    Error error;
  };

  std::vector<std::string> files;
  std::vector<Failure> failures;
};

/// Walks on all cores. `folder` is empty or ends with a slash, and begins every path. Throws only
/// for a stop.
[[nodiscard]] Walked walk_tree(const PathFilter& filter, const std::string& folder,
                               const WalkOptions& options = {});

}  // namespace sufx
