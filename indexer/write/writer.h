// Adding text to an index file.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/format/index.h"
#include "indexer/write/document_writer.h"
#include "indexer/write/frame_writer.h"
#include "indexer/write/options.h"
#include "indexer/write/segment_writer.h"

namespace sufx {

/// The one writer of an index. Readers see nothing of its work before a commit, and what is not
/// committed when it dies is dropped.
///
/// Calls throw `Error` or `std::bad_alloc`, and the file then holds its last commit. Only
/// `salvage` may follow a failure. Not thread-safe.
class Writer {
 public:
  enum class IfMissing : std::uint8_t { kCreate, kFail };

  /// Opens the index at `path`, or makes an empty one. Throws if it has a writer already. Text
  /// that an earlier writer stored but did not index is indexed before any more.
  explicit Writer(const std::string& path, const WriteOptions& options = {},
                  IfMissing if_missing = IfMissing::kCreate);

  /// The index as it will be committed. Call again after any change.
  [[nodiscard]] const Index& index();
  /// The live document of exactly this name.
  [[nodiscard]] std::optional<Document> find(std::string_view name);
  /// Makes a document's text readable through `index()`.
  void make_readable(const Document& document);

  /// Selects a new, empty document. A live one of that name becomes its older version.
  void create(std::string_view name);
  /// Selects a live document.
  void select(const Document& document) { documents_.select(document.id); }
  /// Appends to the selected document.
  void append(std::string_view text);
  /// Sets the selected document's stamp. It spares the next run comparing so many bytes, and is
  /// worth a commit of its own only if those add up.
  void set_stamp(std::string stamp, std::uint64_t spared);
  /// Takes a live document, with its older versions, out of all results.
  void remove(const Document& document);

  /// Makes all text so far durable and searchable. It does not wait for trees: readers scan the
  /// text that no sealed segment covers.
  void commit();
  /// Commits if the last commit is some time ago.
  void checkpoint();
  /// After a failure to build or store a segment, tries to commit the text without it.
  void salvage() noexcept;
  /// Seals the open segment and commits.
  void finish();
  /// After `finish`: merges small segments, and writes the file afresh if much of it is dead.
  /// Nothing but destruction may follow. A failure loses no text.
  void tidy();
  /// The second half of `tidy`, which needs only a `commit` before it.
  void reclaim();

 private:
  template <class Work>
  void with_segments(Work work);
  void index_inherited_text();

  WriteOptions options_;
  Index index_;
  StreamRange inherited_;
  FrameWriter frames_{index_};
  DocumentWriter documents_{index_};
  std::optional<SegmentWriter> segments_{std::in_place, index_,
                                         options_};  // None after it has failed.
  bool changed_ = false;
  std::uint64_t spared_ = 0;
  std::chrono::steady_clock::time_point committed_ = std::chrono::steady_clock::now();
};

}  // namespace sufx
