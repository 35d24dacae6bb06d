// The next commit of an index, while a writer prepares it.
#pragma once

#include <memory>
#include <vector>

#include "indexer/store/index_reader.h"

namespace sufx {

/// Holds the locked file, and a manifest and a catalogue that change. As a reader it shows every
/// change at once, but not the text and the trees that the writer's other parts still hold.
class WriterState : public IndexReader {
 public:
  /// Starts from the last commit of `file`, or empty if there is none.
  explicit WriterState(const std::shared_ptr<IndexFile>& file)
      : IndexReader(Snapshot::of_last_commit(file)), writable_(file.get()) {}

  using IndexReader::catalogue;
  using IndexReader::segments;
  using IndexReader::totals;
  [[nodiscard]] Catalogue& catalogue() { return catalogue_; }
  [[nodiscard]] std::vector<Segment>& segments() { return snapshot_.manifest.segments; }
  [[nodiscard]] Totals& totals() { return snapshot_.manifest.totals; }
  [[nodiscard]] IndexFile& writable_file() { return *writable_; }

  /// Makes an empty stream begin after so much dropped text.
  void begin_after(std::uint64_t bytes, std::uint64_t newlines) {
    totals().stream_bytes = totals().dropped_bytes = bytes;
    totals().stream_newlines = totals().dropped_newlines = newlines;
  }

  /// Appends the catalogue's changes to the file if there are many. Live readers get all that are
  /// not appended, so it keeps fewer if the index `is_watched`.
  void limit_memory(bool is_watched = false);
  /// Appends the catalogue's changes and a manifest, and makes them the file's last commit.
  void commit(IndexFile::Wait wait = IndexFile::Wait::kYes);
  /// Returns the present state as a snapshot, which lacks the unwritten text and the open trees.
  [[nodiscard]] Snapshot freeze();

 private:
  IndexFile* writable_;
};

}  // namespace sufx
