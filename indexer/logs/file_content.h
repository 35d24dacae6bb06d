// Reading the content of a file that may be compressed.
#pragma once

#include <optional>

#include "indexer/decode/members.h"
#include "indexer/logs/content.h"
#include "indexer/logs/open_log.h"

namespace sufx {

/// Reads a plain file up to its present size, or the first member of a packed file.
class FileContent {
 public:
  /// `options` must outlive this object.
  FileContent(const OpenLog& file, const InputOptions& options)
      : start_(file.content_start(options)), source_(file.source(start_)) {
    if (options.format != InputOptions::Format::kRaw && file.is_packed())
      members_.emplace(source_, file.path(), diagnostics_);
    reader_.emplace(members_ && members_->next() ? members_->bytes() : source_, options);
  }

  [[nodiscard]] ContentReader& reader() { return *reader_; }
  [[nodiscard]] bool is_packed() const { return members_.has_value(); }
  /// The size of a plain file's hole.
  [[nodiscard]] std::uint64_t start() const { return start_; }

 private:
  std::uint64_t start_;
  FileSource source_;
  Diagnostics diagnostics_;
  std::optional<Members> members_;
  std::optional<ContentReader> reader_;
};

}  // namespace sufx
