// Following files of JSON Lines whose records are documents.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "indexer/logs/log_store.h"

namespace sufx {

/// Such a file is not a log, since its documents mirror it. It is compared with them once, and the
/// reading then stays open, so that each later visit costs only the new bytes. A file that has
/// changed in any other way than by growing is compared again.
///
/// Calls throw as `WriterCore` does.
class GrowingRecords {
 public:
  /// `ingestion` must outlive this object.
  explicit GrowingRecords(Ingestion& ingestion);
  ~GrowingRecords();

  /// Whether `file` is plain JSON Lines that may be growing. Throws as `OpenLog` does.
  [[nodiscard]] bool takes(const OpenLog& file) const;
  /// Reads some more of such a file.
  [[nodiscard]] Visit visit(const OpenLog& file);
  /// Reads the rest of the file that had this path, if there is one, and reports on it.
  void close(const std::string& path);
  /// Reports on all files.
  void close_all();

 private:
  struct File;

  [[nodiscard]] bool is_reading(const std::string& path) const { return files_.contains(path); }

  Ingestion& ingestion_;
  std::map<std::string, std::unique_ptr<File>> files_;
};

}  // namespace sufx
