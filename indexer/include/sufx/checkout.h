// Searching files as they are now, with ripgrep's answers, and keeping the index that makes it
// quick.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/file_search.h"
#include "sufx/writer.h"

namespace sufx {

struct SyncOptions {
  /// Whether to go on, following changes, until the stop of `write.control` is requested.
  bool watches = false;
  /// Those that are only for a `Writer` have no effect, except for `answer`.
  WriteOptions write{};
  /// Hears when a watcher has first caught up.
  std::function<void(const SyncReport&)> on_ready{};
};

/// Makes `FOLDER/.sufx/index.sufx` mirror the text files that the default `FileChoice` takes in
/// `folder`, named from there. If the checkout has a watcher, a single sync waits for that instead.
/// A watcher finds its checkout by `folder`, so it survives a move only if that is relative and the
/// process is inside. At a stop the call returns with what it has done. Throws as a `Writer` does.
SyncReport sync(const std::string& folder, const SyncOptions& options = {});

/// Searches the files of `choice`, in the order of its paths and below each by name. The answer is
/// the same with or without an index, however old that is: one above a folder only spares reads.
/// Throws `Error` for a bad choice or query.
GrepReport grep(const FileChoice& choice, const GrepQuery& query, FileVisitor& visitor);

/// Visits the files that `grep` would search, until `visit` returns false. Returns an error for
/// each path that could not be examined.
std::vector<Error> visit_files(const FileChoice& choice,
                               const std::function<bool(std::string_view path)>& visit);

/// Returns the globs of each file type.
[[nodiscard]] std::map<std::string, std::vector<std::string>> file_types(
    const FileTypes& types = {});

}  // namespace sufx
