// The life of a public writer: opening, serving readers, timed commits, failing and closing.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "indexer/live/server.h"
#include "indexer/write/writer_core.h"
#include "sufx/writer.h"

namespace sufx {

[[nodiscard]] WriteSettings settings_of(const WriteOptions& options);
[[nodiscard]] Server::Answer answer_of(const WriteOptions& options);

/// Any thread may call any member.
class Writer::Work {
 public:
  /// The index lies in `memory` unless that is null.
  Work(const std::string& path, const WriteOptions& options, std::shared_ptr<FileSystem> memory);
  Work(const Work&) = delete;
  Work& operator=(const Work&) = delete;
  ~Work();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const Notify& notify() const { return settings_.notify; }

  /// Runs `change`, and makes it visible. If it throws, the writer ends. No timed commit falls
  /// inside a change, so one that `is_long` has the earlier ones committed first.
  void change(const std::function<void(WriterCore&)>& change, bool is_long = false);
  void close();

  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;
  [[nodiscard]] IndexStats stats() const;
  [[nodiscard]] bool is_open() const;

 private:
  void commit_in_time(const std::stop_token& stop);
  void require_open() const;

  // The caller of these has the turn.

  /// Does the work of `change`, and returns what the watcher has thrown meanwhile.
  [[nodiscard]] std::exception_ptr run(const std::function<void(WriterCore&)>& change,
                                       bool is_long);
  void finish();
  void end(std::exception_ptr failure = {}, std::optional<IndexStats> stats = {});

  std::string path_;
  std::shared_ptr<FileSystem> memory_;
  WriteSettings settings_;
  bool is_timed_;

  // Changes take turns. The mutex is recursive so that a callback that calls back gets an error.
  std::recursive_mutex turn_;
  bool is_in_call_ = false;
  bool is_used_ = false;

  // Ending the writer takes `ending_` too, so a reader of these needs only that, and no turn.
  mutable std::mutex ending_;
  std::optional<WriterCore> core_;
  std::optional<IndexStats> final_stats_;
  std::exception_ptr failure_;  // What all later calls throw.

  std::unique_ptr<Server> server_;

  std::condition_variable_any wake_timer_;
  bool timer_is_idle_ = false;
  std::jthread timer_;
};

}  // namespace sufx
