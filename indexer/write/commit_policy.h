// When a writer publishes and commits.
#pragma once

#include <optional>

#include "indexer/io/stop_request.h"
#include "indexer/write/editor.h"

namespace sufx {

/// Input that can be read again is committed seldom, and only between documents. Other input is
/// *live*: each change is committed in the background after a short delay.
class CommitPolicy {
 public:
  using Clock = Editor::Clock;

  /// `editor` must outlive the policy.
  explicit CommitPolicy(Editor& editor) : editor_(editor) {}

  /// Makes all changes durable before it returns, and ends live input.
  void commit();
  /// For input that can be read again: publishes now and then, and commits seldom.
  void checkpoint(bool may_commit);
  /// For live input: starts a commit if one is due, and returns the time until the next is due.
  [[nodiscard]] Timeout tick(Clock::time_point now);
  /// Ends live input without a commit, so that no timed commit falls inside the next text. Returns
  /// whether the input was live.
  bool suspend() { return std::exchange(is_live_, false); }

  /// Keeps committing while the editor waits for trees. After a stop it commits once, and returns
  /// false when the trees have had a few more seconds.
  [[nodiscard]] bool on_wait(SegmentWriter::Event event, bool is_stopped);
  void forget_stop() { give_up_at_.reset(); }

 private:
  void write_commit(IndexFile::Wait wait);
  void commit_if_due(Clock::time_point now);

  Editor& editor_;
  bool is_live_ = false;
  bool has_warned_of_move_ = false;
  std::optional<Clock::time_point> commit_due_;
  std::optional<Clock::time_point> give_up_at_;
  Clock::time_point committed_at_ = Clock::now();
  Clock::time_point published_at_ = Clock::now();
};

/// Makes the error for an index whose file has been moved, replaced or removed.
[[nodiscard]] Error moved_error(const std::string& path);

}  // namespace sufx
