// The one writer of an index.
#pragma once

#include <exception>
#include <optional>
#include <string>

#include "indexer/io/stop_request.h"
#include "indexer/write/commit_policy.h"
#include "indexer/write/editor.h"
#include "indexer/write/maintenance.h"

namespace sufx {

/// An editor together with its commit policy and its maintenance. Changes that are not committed
/// when it is destroyed are dropped. Only `salvage` may follow a failure.
class WriterCore : public Editor {
 public:
  explicit WriterCore(const std::string& path, const WriteSettings& options = {});

  // A stop makes no call throw. It ends the input, and gives the trees only a few more seconds.

  void set_control(const Control& control);
  [[nodiscard]] bool is_stopped() const { return token_.stop_requested() || interruption_; }
  [[nodiscard]] const std::stop_token& stop_token() const { return token_; }
  /// Returns null if no stop can be requested.
  [[nodiscard]] const StopRequest* stop() const { return stop_ ? &*stop_ : nullptr; }
  /// An exception from the watcher counts as a stop, until this returns it. Null if there is none.
  [[nodiscard]] std::exception_ptr take_interruption();
  [[nodiscard]] Monitor& monitor() { return state().monitor(); }

  // Running.

  /// Appends, and then keeps the index within its limits of retention, which may commit and may
  /// replace the file. A reader of `index()` must then not be in use.
  void append(std::string_view text, std::optional<TextAge> age = {}) {
    Editor::append(text, age);
    maintenance_.retain(false);
  }
  /// Makes all changes durable.
  void commit() { commits_.commit(); }
  /// For input that can be read again: publishes now and then, and commits seldom.
  void checkpoint(bool may_commit) { commits_.checkpoint(may_commit); }
  /// For live input: call this after each change, and again after the time that it returns. It
  /// publishes, commits in the background, appends finished segments and clears away dead space.
  [[nodiscard]] Timeout tick(Clock::time_point now = Clock::now());
  /// Keeps timed commits out of the text that comes before the next `tick`.
  void suspend_commits() { commits_.suspend(); }
  /// Like `suspend_commits`, but also commits any live input that `tick` has left uncommitted.
  void end_live() {
    if (commits_.suspend()) commit();
  }
  /// After a commit: repacks the file if much of it is dead or past its limits. A failure only
  /// warns.
  void repack_if_wasteful() {
    maintenance_.retain(true);
    maintenance_.repack_if_wasteful(true);
  }

  // Ending.

  /// After a failure to build or store a segment, tries to commit the text without it.
  void salvage() noexcept;
  /// Seals the open segment and commits.
  void finish();
  /// After `finish`: merges small segments, and drops dead space and the text that is past the
  /// limits of retention. A failure loses no text.
  void tidy();

 private:
  std::stop_token token_;
  std::exception_ptr interruption_;
  std::optional<StopRequest> stop_;
  CommitPolicy commits_{*this};
  Maintenance maintenance_{*this};
};

}  // namespace sufx
