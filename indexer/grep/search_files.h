// Searching many files on all cores, with the results in order.
#pragma once

#include <span>
#include <string>

#include "indexer/grep/file_search.h"

namespace sufx {

/// Files that are searched in the same way.
struct FileGroup {
  std::span<const std::string> paths;
  FileSearch::Source source{};
  /// Whether reading may block, as it does on a pipe. `kStandardInput` is then among the paths
  /// allowed.
  bool may_block = false;
};

/// Passes the results to `visitor`, and returns false as soon as that wants no more.
bool search_files(const LineMatcher& matcher, const FileGroup& files, FileVisitor& visitor);

}  // namespace sufx
