// From the paths that a user names to the files to index.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "indexer/error.h"
#include "indexer/input/glob.h"

namespace sufx {

struct FoundFile {
  std::string path;
  /// When it was found. 0 for a pipe.
  std::uint64_t size = 0;

  /// The path without any leading `./`.
  [[nodiscard]] std::string name() const;
};

/// Collects files depth first, with each directory in the byte order of its names. Inside a
/// directory it leaves out version-control folders, symbolic links, pipes, sockets and devices.
/// A path that is named is followed whatever it is. The index is never taken.
class Walk {
 public:
  Walk(GlobFilter filter, std::string index_path)
      : filter_(std::move(filter)), index_path_(std::move(index_path)) {}

  /// Returns the files at or under `path`.
  [[nodiscard]] std::vector<FoundFile> files_at(const std::string& path);

  /// What could not be examined.
  [[nodiscard]] const std::vector<Error>& failures() const { return failures_; }
  /// Links, pipes, sockets and devices that were left out.
  [[nodiscard]] std::uint64_t special_files() const { return special_files_; }
  /// Files and directories that the globs left out.
  [[nodiscard]] std::uint64_t filtered() const { return filtered_; }

 private:
  void list(const std::string& directory, std::vector<std::string>& pending);

  GlobFilter filter_;
  std::string index_path_;
  std::vector<Error> failures_;
  std::uint64_t special_files_ = 0;
  std::uint64_t filtered_ = 0;
};

}  // namespace sufx
