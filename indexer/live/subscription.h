// The snapshots of an index, as they come.
#pragma once

#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "indexer/io/inotify.h"
#include "indexer/live/connection.h"

namespace sufx {

/// A writer that can be reached wakes the subscriber. Without one, inotify reports commits and new
/// writers, and the file is also looked at every second.
class Subscription {
 public:
  struct Update {
    Snapshot snapshot;
    /// A commit that has none of the text that `snapshot` lacks, if a new one is known.
    std::optional<Snapshot> durable;
    /// Whether the same writer has made the last snapshot, so that all of that is in this one.
    bool continues = false;
  };

  /// `notify` hears once of each writer that cannot be reached.
  Subscription(std::string path, Notify notify, const std::stop_token& stop);

  /// Waits for a change, except the first time. Throws `Error` after a stop, or if the index cannot
  /// be read. An index that has been removed is waited for.
  [[nodiscard]] Update next();

 private:
  [[nodiscard]] Update from_writer();
  [[nodiscard]] std::optional<Update> look();
  void wait_for_change();

  std::string path_;
  Notify notify_;
  StopRequest stop_;
  std::shared_ptr<Connection> connection_;
  std::optional<Inotify> inotify_;
  std::shared_ptr<const IndexFile> committed_;  // The file of the last `durable`.
  bool is_unreachable_ = false;
  bool has_lost_writer_ = false;
};

}  // namespace sufx
