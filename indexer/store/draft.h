// The file that a new index is written in, until it is whole and takes the index's name.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "indexer/io/file_system.h"

namespace sufx {

inline constexpr std::string_view kDraftSuffix = ".sufx-draft";

/// The path of a file that belongs to `target` and lies beside it. A name that `suffix` would
/// make too long is shortened.
[[nodiscard]] std::string companion_of(const std::string& target, std::string_view suffix);

/// Takes the lock of the index at `path`, or throws `Error`.
void take_lock(File& file, const std::string& path);

/// Returns the draft of `target`, empty and locked. One that a crash left is reused. Throws
/// `Error` if another process has it, or if some other file has its name.
[[nodiscard]] std::unique_ptr<File> claim_draft(FileSystem& system, const std::string& target,
                                                const Permissions& permissions);

/// Removes the draft of `target` if a crash left one. Never throws `Error`.
void remove_stale_draft(FileSystem& system, const std::string& target);

}  // namespace sufx
