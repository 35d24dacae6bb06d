// One commit of an index file, or the next one while a writer prepares it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/store/catalogue.h"
#include "indexer/store/index_file.h"
#include "indexer/store/snapshot.h"

namespace sufx {

/// Every call throws `Error` on damage or a failed read. Not thread-safe, but cheap to open:
/// give each thread its own.
class IndexState {
 public:
  /// Reads the header and the manifest, and nothing per document or page. The result goes on
  /// showing this commit whatever is written later.
  [[nodiscard]] static IndexState open(const std::string& path,
                                       FileSystem& system = FileSystem::system()) {
    return IndexState(IndexFile::open(system, path));
  }

  /// Empty if `file` has no commit yet.
  explicit IndexState(std::unique_ptr<IndexFile> file);

  /// Reads nothing.
  explicit IndexState(const Snapshot& snapshot);

  /// The live document of exactly this name.
  [[nodiscard]] std::optional<Document> live_document(std::string_view name) const;
  /// For a name that a user gives: that document, or else for `NAME@N` version N of NAME.
  [[nodiscard]] std::optional<Document> find_document(std::string_view name) const;
  /// The same, but throws `Error` if there is none.
  [[nodiscard]] Document document(std::string_view name) const;
  /// Visits the live documents in the order in which their names were first indexed.
  void for_each_document(const std::function<void(const Document&)>& visit) const;

  /// The end of the stream, which no stored segment covers yet.
  [[nodiscard]] Range unindexed() const {
    return {segments().empty() ? 0 : segments().back().end(), totals().stream_bytes};
  }

  [[nodiscard]] const IndexFile& file() const { return *file_; }
  [[nodiscard]] const Catalogue& catalogue() const { return catalogue_; }
  [[nodiscard]] const Totals& totals() const { return manifest_.totals; }
  [[nodiscard]] const std::vector<Segment>& segments() const { return manifest_.segments; }

  /// Empty unless this is of a snapshot.
  [[nodiscard]] const Unwritten& unwritten() const { return unwritten_; }

  // For the parts of a writer.
  [[nodiscard]] IndexFile& writable_file() { return *writable_; }
  [[nodiscard]] Catalogue& catalogue() { return catalogue_; }
  [[nodiscard]] Totals& totals() { return manifest_.totals; }
  [[nodiscard]] std::vector<Segment>& segments() { return manifest_.segments; }
  /// Appends the catalogue's changes if there are many.
  void limit_memory();
  /// Appends the catalogue's changes and a manifest, and publishes them.
  void commit(IndexFile::Wait wait = IndexFile::Wait::kYes);
  /// The present state, but for the text and the trees that the other parts hold.
  [[nodiscard]] Snapshot snapshot();

 private:
  IndexFile* writable_ = nullptr;  // `file_`, unless this is of a snapshot.
  std::shared_ptr<const IndexFile> file_;
  Manifest manifest_;
  Catalogue catalogue_;
  Unwritten unwritten_;
};

}  // namespace sufx
