// The draft: the file that holds a new index until it is complete and takes the index's name.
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

/// Returns the draft of `target`, empty and locked, replacing any that a crash left. Throws `Error`
/// if another process holds the draft, or if an unrelated file has its name.
[[nodiscard]] std::unique_ptr<File> claim_draft(FileSystem& system, const std::string& target,
                                                const Permissions& permissions);

/// Removes the draft of `target` if a crash left one. Never throws `Error`.
void remove_stale_draft(FileSystem& system, const std::string& target);

}  // namespace sufx
