// Where git keeps the rules that are outside a checkout's own files.
#pragma once

#include <string>

namespace sufx {

/// Returns the path of `info/exclude` for `folder`, whose `.git` is a folder, or a worktree's file.
/// It is empty if there is none. `folder` is empty or ends with a slash.
[[nodiscard]] std::string exclude_file_of(const std::string& folder);

/// Returns the path of the user's `core.excludesFile`, or of git's default for it.
[[nodiscard]] std::string global_ignore_file();

}  // namespace sufx
