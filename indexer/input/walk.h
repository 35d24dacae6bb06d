// Expands the paths that a user names into the files to index.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "indexer/input/glob_filter.h"
#include "indexer/input/recorder.h"

namespace sufx {

struct FoundFile {
  std::string path;
  /// The size when the file was found, or 0 for a pipe.
  std::uint64_t size = 0;
  /// 0 unless it is a regular file.
  std::uint64_t inode = 0;
};

/// Returns the name of a file's document: its path without any leading `./`.
[[nodiscard]] std::string document_name(std::string_view path);

/// Collects files depth first, with each directory in the byte order of its names. Inside a
/// directory it leaves out version-control folders, symbolic links, pipes, sockets and devices.
/// A path that is named is followed whatever it is. The index is never taken.
class Walk {
 public:
  /// Is called with each directory just before it is listed.
  using OnDirectory = std::function<void(const std::string&)>;

  /// `recorder` receives the paths that are left out or cannot be examined, and must outlive the
  /// walk. The walk ends early once `stop` is requested.
  Walk(GlobFilter filter, std::string index_path, IngestRecorder& recorder,
       std::stop_token stop = {})
      : filter_(std::move(filter)),
        index_path_(std::move(index_path)),
        recorder_(recorder),
        stop_(std::move(stop)) {}

  /// Returns the files at or under `path`, which is the named path `root` or lies under it.
  [[nodiscard]] std::vector<FoundFile> files_at(const std::string& path, const std::string& root,
                                                const OnDirectory& on_directory = {});

 private:
  void list(const std::string& directory, std::vector<std::string>& pending);

  GlobFilter filter_;
  std::string index_path_;
  IngestRecorder& recorder_;
  std::stop_token stop_;
};

}  // namespace sufx
