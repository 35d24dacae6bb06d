// Drops an index's dead space, and its oldest text, while its writer continues.
#pragma once

#include <atomic>
#include <future>
#include <optional>

#include "indexer/write/dropped_prefix.h"
#include "indexer/write/frame_writer.h"
#include "indexer/write/writer_state.h"

namespace sufx {

/// Dead space up to this is not worth a new file, when no writer is running.
inline constexpr std::uint64_t kToleratedAtRest = 16 << 10;

/// Whether `index` has more than `tolerated` dead bytes, and so many that repacking costs O(1)
/// amortized for each byte appended. That takes less if the caller has just `written` most of it.
[[nodiscard]] bool is_wasteful(const IndexReader& index, std::uint64_t tolerated,
                               std::uint64_t written = 0);

[[nodiscard]] inline std::string repacking_warning(const Error& error) {
  return std::string("dead space could not be cleared away: ") + error.what();
}

/// Copies a snapshot of the index to a new file in the background, and then what has changed since.
/// Tiny frames are joined, and the catalogue becomes one layer. Stream offsets and document ids are
/// preserved, so the writer's open trees stay valid for the new file.
class Repacker {
 public:
  /// `snapshot` is the present state of `index`, which must outlive the repacker. The stream
  /// before `cut` is dropped. That must lie in stored segments, and a segment's rest is sorted
  /// anew.
  Repacker(WriterState& index, Snapshot snapshot, std::uint64_t cut = 0);
  Repacker(const Repacker&) = delete;
  Repacker& operator=(const Repacker&) = delete;
  /// Abandons the copy if it is not finished.
  ~Repacker();

  /// Whether `finish` has only the latest changes left to copy.
  [[nodiscard]] bool is_ready() const;
  /// Commits the new file in place of the old, and makes it the index. All text must be in frames.
  /// Throws `Error`, after which `index` is unchanged, though its file may have been replaced.
  void finish();

 private:
  void copy_snapshot(const IndexReader& source);
  void copy_additions(const IndexReader& source);
  void copy_segments(const IndexReader& source);
  void check_not_abandoned() const;

  WriterState& index_;
  std::optional<WriterState> target_;
  std::optional<FrameWriter> frames_;
  std::optional<DroppedPrefix> dropped_;
  std::uint64_t copied_;  // The stream is copied up to here.
  std::atomic<bool> abandoned_ = false;
  std::future<void> copying_;
};

}  // namespace sufx
