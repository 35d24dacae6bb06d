// One thread's handle on a snapshot of an index.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/base/monitor.h"
#include "indexer/store/catalogue.h"
#include "indexer/store/index_file.h"
#include "indexer/store/snapshot.h"

namespace sufx {

/// Looks documents and segments up in a snapshot, and caches the catalogue blocks that it reads. A
/// reader is not thread-safe, but making one reads nothing, so each thread takes its own. Every
/// call throws `Error` on damage or a failed read.
class IndexReader {
 public:
  /// Opens the last commit of the index at `path`.
  [[nodiscard]] static IndexReader open(const std::string& path,
                                        FileSystem& system = FileSystem::system(),
                                        const Control& control = {}) {
    return IndexReader(Snapshot::of_last_commit(IndexFile::open(system, path)), control);
  }
  /// Reads of the file, and long work on this reader, obey `control`.
  explicit IndexReader(Snapshot snapshot, const Control& control = {});

  /// The live document of exactly this name.
  [[nodiscard]] std::optional<Document> live_document(std::string_view name) const;
  /// Resolves a user's name: the live document of that name, or for `NAME@N` version N of NAME.
  [[nodiscard]] std::optional<Document> find_document(std::string_view name) const;
  /// Like `find_document`, but throws `Error` if there is no such document.
  [[nodiscard]] Document document(std::string_view name) const;
  /// Visits the live documents in the order in which their names were first indexed.
  void for_each_document(const std::function<void(const Document&)>& visit) const;

  /// Returns the span that has a byte of the stream. Where release 1.0 has left none, the result
  /// covers that gap, lacks all timestamps, and has the time of the next addition to the index, or
  /// else of the file's last change.
  [[nodiscard]] TimeSpan time_span_at(std::uint64_t position) const;

  /// The tail of the stream that no stored segment covers yet.
  [[nodiscard]] Range unindexed() const {
    return {snapshot_.manifest.end_of_segments(), totals().stream_bytes};
  }

  [[nodiscard]] const IndexFile& file() const { return *snapshot_.file; }
  [[nodiscard]] const Catalogue& catalogue() const { return catalogue_; }
  [[nodiscard]] const Totals& totals() const { return snapshot_.manifest.totals; }
  [[nodiscard]] const std::vector<Segment>& segments() const { return snapshot_.manifest.segments; }
  [[nodiscard]] const Unwritten& unwritten() const { return snapshot_.unwritten; }
  [[nodiscard]] Monitor& monitor() const { return monitor_; }

 protected:
  Snapshot snapshot_;
  Catalogue catalogue_;
  mutable Monitor monitor_;
};

}  // namespace sufx
