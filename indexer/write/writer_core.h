// Adding text to an index file. The command and the public `Writer` both stand on this.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/write/document_writer.h"
#include "indexer/write/frame_writer.h"
#include "indexer/write/repacker.h"
#include "indexer/write/segment_writer.h"
#include "indexer/write/settings.h"
#include "indexer/write/writer_state.h"

namespace sufx {

/// The one writer of an index. Its work is visible through `view` once it is published, and in the
/// file once it is committed. What is not committed when it dies is dropped.
///
/// Calls throw `Error` or `std::bad_alloc`, and the file then holds its last commit. Only
/// `salvage` may follow a failure. One thread uses it, except for `view` and `snapshot`.
class WriterCore {
 public:
  using Clock = std::chrono::steady_clock;
  enum class IfMissing : std::uint8_t { kCreate, kFail };

  /// Opens the index at `path`, or makes an empty one. Throws if it has a writer already. Text
  /// that an earlier writer stored but did not index is indexed before any more.
  explicit WriterCore(const std::string& path, const WriteSettings& options = {},
                      IfMissing if_missing = IfMissing::kCreate);

  // Any thread may call these. They never wait for the writer, nor it for what they return.

  [[nodiscard]] const std::string& path() const { return path_; }
  /// The index as last published, with its live trees. It never changes, and may outlive us.
  [[nodiscard]] IndexReader view() const { return IndexReader(*snapshot()); }
  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;

  // Changing.

  /// The index as it will be committed. Call again after any change.
  [[nodiscard]] const IndexReader& index();
  /// The live document of exactly this name.
  [[nodiscard]] std::optional<Document> find(std::string_view name);
  /// Makes a document's text readable through `index()`.
  void make_readable(const Document& document);

  /// Selects a new, empty document. A live one of that name becomes its older version.
  void create(std::string_view name);
  /// Selects a live document.
  void select(DocumentId document) { documents_.select(document); }
  /// Appends to the selected document.
  void append(std::string_view text);
  /// Sets the selected document's stamp. It spares the next run comparing so many bytes, and is
  /// worth a commit of its own only if those add up.
  void set_stamp(std::string stamp, std::uint64_t spared);
  /// Adds a `LogFile`, a `LogCopy` or an `Origin`. No commit parts it from the next `append`.
  template <class Record>
  void put(const Record& record) {
    index_.catalogue().put(record);
    note_change();
  }
  /// Takes from the file what it grants beyond `limit`, if the options allow that.
  void restrict_to(const Permissions& limit) {
    if (options_.may_restrict) index_.writable_file().restrict_to(limit);
  }
  /// Takes a live document, with its older versions, out of all results.
  void remove(const Document& document);

  // Making changes visible and durable.

  /// Makes all changes so far visible. It takes microseconds, and writes nothing.
  void publish();
  /// Publishes, and passes on to the open tree what it lacks, which searches otherwise scan.
  void update_tree();
  /// Publishes, and makes all text so far durable. It does not wait for trees: readers of the file
  /// scan the text that no sealed segment covers.
  void commit();
  /// For input that can be read again: publishes now and then, and commits seldom.
  void checkpoint(bool may_commit);
  /// For input that cannot: call this after each change, and again after the time that it returns.
  /// It publishes, has each change committed in the background within half a second, appends
  /// finished segments and clears away dead space.
  [[nodiscard]] Timeout tick(Clock::time_point now = Clock::now());

  /// Commits what `tick` was to commit, so that no commit falls inside the text that comes next.
  void end_live() {
    if (is_live_) commit();
  }

  // Ending. Once a stop is requested, these give up on trees after a few seconds.

  [[nodiscard]] const WriteSettings& options() const { return options_; }
  /// Whether its path still names the file that it writes.
  [[nodiscard]] bool is_in_place() const { return index_.file().is_in_place(); }
  /// After a failure to build or store a segment, tries to commit the text without it.
  void salvage() noexcept;
  /// Seals the open segment and commits.
  void finish();
  /// After `finish`: merges small segments, and then reclaims. A failure loses no text.
  void tidy();
  /// After a commit: writes the file afresh if much of it is dead.
  void reclaim();
  /// The same for a writer that goes on: it waits for more dead space, and a failure only warns.
  void reclaim_or_warn();

 private:
  template <class Work>
  void with_segments(Work work);
  void on_event(SegmentWriter::Event event);
  void index_inherited_text();
  void note_change() { uncommitted_ = unpublished_ = true; }
  void write_commit(IndexFile::Wait wait);
  void commit_if_due(Clock::time_point now);
  void repack_in_background();
  void finish_repacking();
  void finish_repacking_or_warn();
  [[nodiscard]] bool is_wasteful(std::uint64_t tolerated) const;

  std::string path_;
  WriteSettings options_;
  WriterState index_;
  Range inherited_;
  FrameWriter frames_{index_};
  DocumentWriter documents_{index_};
  std::optional<SegmentWriter> segments_;  // None after it has failed or been given up on.
  std::optional<Repacker> repacker_;
  std::uint64_t tolerated_dead_bytes_ = 256 << 10;

  bool uncommitted_ = false;
  bool unpublished_ = true;
  bool is_misplaced_ = false;
  bool is_live_ = false;  // Whether `tick` has been called since the last `commit`.
  std::uint64_t spared_ = 0;
  std::optional<Clock::time_point> commit_due_;
  std::optional<Clock::time_point> give_up_at_;
  Clock::time_point committed_at_ = Clock::now();
  Clock::time_point published_at_;

  mutable std::mutex snapshot_mutex_;
  std::shared_ptr<const Snapshot> snapshot_;
  mutable std::atomic<Clock::time_point> viewed_at_{Clock::time_point::min()};
};

/// Runs housekeeping whose failure takes nothing from the work that is committed.
void tidy_or_warn(const std::function<void()>& tidy, const Notify& notify);

}  // namespace sufx
