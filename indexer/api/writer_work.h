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

  /// Runs `change`, and makes it visible. If it throws, the writer ends.
  void change(const std::function<void(WriterCore&)>& change);
  void close();

  [[nodiscard]] Index view() const;
  [[nodiscard]] IndexStats stats();
  [[nodiscard]] bool is_open() const;

 private:
  void serve(const WriteOptions& options);
  void commit_in_time(const std::stop_token& stop);
  void require_open() const;
  void end();

  std::string path_;
  std::shared_ptr<FileSystem> memory_;
  WriteSettings settings_;
  bool is_timed_;

  // Calls take turns by `turn_`. Only `ending_` guards the existence of `core_`, so that `view`
  // need not wait for its turn. `turn_` is recursive so that a callback that calls back gets an
  // error.
  std::recursive_mutex turn_;
  mutable std::mutex ending_;
  bool is_in_call_ = false;
  std::optional<WriterCore> core_;
  std::unique_ptr<Server> server_;
  std::optional<IndexStats> final_stats_;
  std::exception_ptr late_failure_;  // Of the timer, which has no caller to throw to.

  std::condition_variable_any wake_timer_;
  bool timer_is_idle_ = false;
  std::jthread timer_;
};

}  // namespace sufx
