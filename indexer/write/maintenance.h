// Keeping an index small: merging its segments, and dropping its dead space and its oldest text.
#pragma once

#include <cstdint>
#include <optional>

#include "indexer/io/stop_request.h"
#include "indexer/write/editor.h"
#include "indexer/write/repacker.h"

namespace sufx {

/// Only retention changes an answer, and a failure loses no committed text.
class Maintenance {
 public:
  /// `editor` must outlive this object.
  explicit Maintenance(Editor& editor) : editor_(editor) {}

  // For a running writer. A failure is only a warning, unless the writer has lost its file.

  /// Starts repacking the file in the background if much of it is dead, or finishes a repack that
  /// is ready. With `waits`, a repack is finished before this returns.
  void repack_if_wasteful(bool waits);
  /// Does the same for text that is past the limits of retention. It also waits if the file would
  /// otherwise outgrow its limit. It may commit, so the catalogue must agree with the text.
  void retain(bool waits);
  /// Returns the time until some text is too old, if any ever will be.
  [[nodiscard]] Timeout until_expiry() const;
  [[nodiscard]] bool is_repacking() const { return repacker_.has_value(); }
  void abandon() { repacker_.reset(); }

  // For a closing writer, whose segments are sealed. With `hurry`, these do only quick work.

  /// Merges small segments. The caller commits.
  void merge(bool hurry);
  /// Repacks the committed file unless little of it is dead.
  void reclaim(bool hurry);

 private:
  [[nodiscard]] bool start_repacking(std::uint64_t tolerated, std::uint64_t written = 0);
  void finish_repacking();
  void finish_or_warn();
  [[nodiscard]] bool start_dropping(std::uint64_t most_bytes);
  [[nodiscard]] bool has_expired() const { return until_expiry() == std::chrono::milliseconds(0); }

  Editor& editor_;
  std::uint64_t first_length_ = editor_.state().file().length();
  std::optional<Repacker> repacker_;
  std::uint64_t tolerated_dead_bytes_ = 256 << 10;
  // After retention has failed, it waits until this time.
  Editor::Clock::time_point retry_at_;
  bool has_warned_of_limit_ = false;
};

}  // namespace sufx
