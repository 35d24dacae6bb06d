// Changing the documents of an index.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/write/document_writer.h"
#include "indexer/write/frame_writer.h"
#include "indexer/write/segment_writer.h"
#include "indexer/write/settings.h"
#include "indexer/write/view_rate.h"
#include "indexer/write/writer_state.h"

namespace sufx {

/// Sends each change to the frames, the catalogue and the trees. Readers see a change once it is
/// *published*, and it survives a crash once it is *committed*. An editor can do both, but leaves
/// it to its caller to say when.
///
/// Calls throw `Error` or `std::bad_alloc`, and the file then holds its last commit. One thread
/// uses an editor, except for `path`, `snapshot` and `view`.
class Editor {
 public:
  using Clock = std::chrono::steady_clock;
  /// Is called while the editor waits for trees, and may publish or commit meanwhile. It returns
  /// false to abandon the trees, which leaves their text for readers to scan.
  using OnWait = std::function<bool(SegmentWriter::Event)>;

  /// Locks the index at `path`, or makes an empty one if the options allow that. Text that an
  /// earlier writer stored but did not index is sorted before any more.
  Editor(const std::string& path, const WriteSettings& options, OnWait on_wait);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const WriteSettings& options() const { return options_; }
  /// Returns the index as last published, with its live trees. The result may outlive the editor.
  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;
  [[nodiscard]] IndexReader view() const { return IndexReader(*snapshot()); }

  // Reading.

  /// Returns the index as it will be committed. The result is stale after the next change.
  [[nodiscard]] const IndexReader& index();
  /// Returns the live document of exactly this name.
  [[nodiscard]] std::optional<Document> find(std::string_view name) {
    return index().live_document(name);
  }
  /// Makes a document's text readable through `index()`.
  void make_readable(const Document& document);
  /// Whether `path` still names the file that is being written.
  [[nodiscard]] bool is_in_place() const { return state_.file().is_in_place(); }

  // Changing.

  /// Selects a new, empty document. A live document of that name becomes its older version.
  void create(std::string_view name);
  /// Selects a live document.
  void select(DocumentId document) { documents_.select(document); }
  [[nodiscard]] DocumentId selected() const { return documents_.selected(); }
  /// Appends to the selected document. Without an `age`, the text is new. Under retention it counts
  /// as added now in any case, so that none is dropped as it comes in.
  void append(std::string_view text, std::optional<TextAge> age = {});
  /// Stores the fingerprint of the selected document's file, so that the next run can skip the
  /// file. `spared` is the bytes that run need not compare; only a large total is worth a commit.
  void set_stamp(std::string stamp, std::uint64_t spared);
  /// Does the same for a file with parts, and leaves no document selected.
  void set_stamp(const PartsNote& note);
  /// Call this before adding parts of the file `name`.
  void void_parts_notes(const std::string& name) {
    state_.catalogue().void_parts_notes(name + '#');
  }
  /// Adds a `LogFile`, a `LogCopy` or an `Origin`, in the same commit as the next `append`.
  template <class Record>
  void put(const Record& record) {
    state_.catalogue().put(record);
    note_change();
  }
  /// Takes a live document, with its older versions, out of all results.
  void remove(const Document& document);
  /// Removes the file's permissions beyond `limit`, if the options allow that.
  void restrict_to(const Permissions& limit) {
    if (options_.may_restrict) state_.writable_file().restrict_to(limit);
  }

  // The trees.

  /// Publishes, and gives the open tree the text that it lacks, which searches otherwise scan.
  void update_tree();
  /// Changes `WriteSettings::bulk` for later text, which ends the open segment.
  void set_bulk(bool is_bulk);
  /// Closes the open segment, and waits until all segments are in the file.
  void seal();
  /// Returns false after the trees have failed or been abandoned.
  [[nodiscard]] bool has_trees() const { return segments_.has_value(); }
  [[nodiscard]] bool is_building() const { return segments_ && segments_->is_busy(); }
  /// If the editor has no trees, restarts them from the text that no stored segment covers.
  void restart_trees();

  // Publishing and committing.

  /// Makes all changes so far visible. It takes microseconds, and writes nothing.
  void publish();
  /// Commits and publishes all text so far. It does not wait for trees: readers scan the text that
  /// no stored segment covers.
  void write_commit(IndexFile::Wait wait);
  /// Whether a reader has taken a snapshot lately.
  [[nodiscard]] bool is_watched() const { return views_.is_watched(); }
  [[nodiscard]] bool has_unpublished() const { return unpublished_; }
  [[nodiscard]] bool has_uncommitted() const { return uncommitted_; }

  // For the commit policy and maintenance.

  [[nodiscard]] WriterState& state() { return state_; }
  /// Returns what `snapshot` does, without counting as a reader.
  [[nodiscard]] const Snapshot& published() const { return *snapshot_; }
  /// Writes the text and the records that are held back, so that `state` has everything.
  void flush();
  /// Call this after `flush`, once `state` has become another file, which may lack the oldest text.
  void reload() { documents_.reload(); }
  /// Records that `state` has changed.
  void note_change() { uncommitted_ = unpublished_ = true; }

 private:
  template <class Work>
  void with_segments(Work work);
  void on_event(SegmentWriter::Event event);
  void index_inherited_text();
  void spare(std::uint64_t bytes);

  std::string path_;
  WriteSettings options_;
  OnWait on_wait_;
  WriterState state_;
  FrameWriter frames_{state_};
  DocumentWriter documents_{state_, options_.grain()};
  std::optional<SegmentWriter> segments_;
  Range inherited_;  // Stored text that is yet to be given to `segments_`.

  bool has_appended_ = false;
  bool has_removed_ = false;
  bool uncommitted_ = false;
  bool unpublished_ = true;
  std::uint64_t spared_ = 0;

  mutable std::mutex snapshot_mutex_;
  std::shared_ptr<const Snapshot> snapshot_;
  mutable ViewRate views_;
};

}  // namespace sufx
