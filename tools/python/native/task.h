// Work on a thread of its own, for calls that wait or write, and so need a real stop token, and for
// calls that push their results to a visitor. The Python thread waits, and runs signal handlers.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <stop_token>
#include <thread>

#include "arguments.h"
#include "errors.h"
#include "sufx/control.h"

namespace sufx::python {

/// Makes a Python value under the GIL, out of C++ values that it owns.
using Deferred = std::function<py::object()>;

/// What the work of a task sees of it.
class Channel {
 public:
  explicit Channel(std::stop_source source) : source_(std::move(source)) {}

  [[nodiscard]] Control control() const { return {source_.get_token()}; }
  /// Waits while the untaken results are too many, or hold too many `bytes` of text. Throws once a
  /// stop is requested.
  void send(Deferred result, std::size_t bytes = 0);

 private:
  friend class Task;

  std::stop_source source_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::deque<Deferred> results_;
  std::size_t untaken_bytes_ = 0;
  std::exception_ptr failure_;
  bool is_done_ = false;
};

class Task {
 public:
  /// `work` must hold no Python value.
  explicit Task(std::function<void(Channel&)> work, std::stop_source source = {});
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  /// Requests the stop. Work that is still blocked a few seconds later is left to end by itself.
  ~Task();

  /// Returns the next result, or an empty function at the end. Meanwhile it issues `warnings`, and
  /// requests the stop once `event` is set, unless that is None.
  [[nodiscard]] Deferred next(const Warnings& warnings, py::handle event);

  void request_stop() { channel_->source_.request_stop(); }

  /// Runs `work` to its end, so that it may refer to the caller's variables. If a signal handler
  /// raises, this requests the stop of `source`, waits for the work, and then raises.
  static void run(const std::function<void()>& work, const std::stop_source& source,
                  const Warnings& warnings, py::handle event = Py_None);

 private:
  std::shared_ptr<Channel> channel_;
  std::deque<Deferred> taken_;
  std::thread thread_;
};

}  // namespace sufx::python
