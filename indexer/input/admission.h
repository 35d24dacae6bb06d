// Checks a file against the index that its text goes into: who may read the file, and which file
// its name stood for before.
#pragma once

#include <sys/stat.h>

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "indexer/input/recorder.h"
#include "indexer/input/walk.h"
#include "indexer/io/permissions.h"
#include "indexer/write/editor.h"

namespace sufx {

/// A document's name is only the path that somebody typed, so one name can stand for two files and
/// two names for one. The index records each name's origin, and this class warns of both cases.
///
/// Warnings go to the recorder. Calls throw as `Editor` does.
class Admission {
 public:
  /// Both arguments must outlive this object.
  Admission(Editor& writer, IngestRecorder& recorder)
      : writer_(writer), recorder_(recorder), permissions_(writer.path()) {}

  /// Call this before writing text of the file at `path`. It makes a new index as private as the
  /// file. If the index stays more widely readable, it returns the warning to give for that text.
  [[nodiscard]] std::optional<std::string> protect(const std::string& path);

  /// Whether the index has a live document of the file called `name`, or of a part of it.
  [[nodiscard]] bool has_file(const std::string& name);

  /// Returns the name under which a file with the same real path as `path` was last read.
  [[nodiscard]] std::optional<std::string> earlier_name_of(const std::string& path);

  /// Call this after reading the file at `path`. `was_known` is what `has_file` said before.
  void record_origin(const std::string& path, bool was_known, bool has_changed);

  /// Warns of each folder among `roots` from which indexed files have vanished. `found` lists the
  /// files that the walk found, which need no second check.
  void report_vanished(std::span<const std::string> roots, std::span<const FoundFile> found);

 private:
  [[nodiscard]] bool is_log(const std::string& name);
  [[nodiscard]] std::optional<Origin> origin_of(const std::string& path, const struct stat& link);
  [[nodiscard]] std::optional<std::string> vanished_file_of(const std::string& name);
  void report_vanished(const std::string& root, const std::set<std::string, std::less<>>& present);

  Editor& writer_;
  IngestRecorder& recorder_;
  InputPermissions permissions_;
  std::map<std::string, Origin> folders_;  // Keyed by the path as it was spelled.
  std::map<std::pair<dev_t, ino_t>, std::string> hard_links_;
};

}  // namespace sufx
