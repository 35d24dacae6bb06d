// Expands the paths that a user names into the files to index.
#pragma once

#include <sys/stat.h>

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
/// directory it leaves out version-control folders, pipes, sockets and devices, and symbolic links
/// unless the inputs follow those. A path that is named is followed whatever it is. The index is
/// never taken.
class Walk {
 public:
  using OnPath = std::function<void(const std::string&)>;

  /// `recorder` receives the paths that are left out or cannot be examined, and must outlive the
  /// walk. The walk ends early once `stop` is requested.
  Walk(const Inputs& inputs, std::string index_path, IngestRecorder& recorder,
       std::stop_token stop = {})
      : filter_(inputs.globs),
        follows_links_(inputs.follows_links),
        index_path_(std::move(index_path)),
        recorder_(recorder),
        stop_(std::move(stop)) {}

  /// Returns the files at or under `path`, which is the named path `root` or lies under it.
  /// `on_directory` is called just before each is listed, and `on_link` before each is followed.
  [[nodiscard]] std::vector<FoundFile> files_at(const std::string& path, const std::string& root,
                                                const OnPath& on_directory = {},
                                                const OnPath& on_link = {});

 private:
  /// Fills `status`, and returns whether there is something at `path` to go on with.
  [[nodiscard]] bool examine(const std::string& path, bool is_named, struct stat& status,
                             const OnPath& on_link);
  void leave_out(const std::string& path, const struct stat& status);
  [[nodiscard]] bool is_loop(const std::string& path, const std::string& root,
                             const struct stat& status);
  void list(const std::string& directory, std::vector<std::string>& pending);

  GlobFilter filter_;
  bool follows_links_;
  std::string index_path_;
  IngestRecorder& recorder_;
  std::stop_token stop_;
};

}  // namespace sufx
