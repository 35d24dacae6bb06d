// How calls share the process with Python's threads, its signal handlers and its forks.
//
// The library never calls Python code: there are no callbacks, and warnings are kept for later. So
// only a signal handler or a finalizer can re-enter an object.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <type_traits>

#include "arguments.h"

namespace sufx::python {

/// How long a signal handler may have to wait for its turn.
inline constexpr std::chrono::milliseconds kSignalDelay(20);

/// Runs `work`, which must not throw, with the GIL released.
void without_gil(const std::function<void()>& work);

/// Runs the handlers of pending signals, and raises what they raise.
void check_signals();

/// Ends the module's own long work as the library ends its own, if `stop` or the poll says so.
void end_if_stopped(const std::stop_token& stop = {});

void run_interruptibly(const std::function<void()>& work);

/// Returns the result of `work`, which runs with the GIL released. Signal handlers run whenever the
/// library polls for a stop, and one that raises ends the work.
template <class Work>
auto interruptibly(Work work) {
  if constexpr (std::is_void_v<decltype(work())>) {
    run_interruptibly(std::ref(work));
  } else {
    std::optional<decltype(work())> answer;
    run_interruptibly([&] { answer.emplace(work()); });
    return std::move(answer).value();
  }
}

/// Short work keeps the GIL, since getting that back from a busy thread takes 5 ms.
template <class Work>
auto interruptibly_if(bool is_long, Work work) {
  return is_long ? interruptibly(work) : work();
}

/// Identifies this process among its forks, without a system call.
[[nodiscard]] unsigned fork_depth();
/// Raises `RuntimeError` if the process has forked since `depth`.
void require_same_process(unsigned depth);

/// Makes the calls on one object take turns. Only a thread that holds the GIL may use it.
class Turns {
 public:
  class Turn {
   public:
    /// Waits without the GIL, until the turn comes or a signal handler raises.
    explicit Turn(Turns& turns);
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn();

   private:
    Turns& turns_;
  };

  [[nodiscard]] bool is_idle() const { return callers_ == 0; }

 private:
  std::timed_mutex mutex_;
  std::thread::id holder_;
  unsigned callers_ = 0;
  unsigned callers_depth_ = 0;
};
using Turn = Turns::Turn;

/// Owns an object that has threads or locks, which a fork does not copy. The child of a fork can
/// neither use it nor destroy it. The parent destroys it without the GIL.
template <class T>
class ProcessLocal {
 public:
  explicit ProcessLocal(std::unique_ptr<T> object) : object_(std::move(object)) {}
  ProcessLocal(const ProcessLocal&) = delete;
  ProcessLocal& operator=(const ProcessLocal&) = delete;
  ~ProcessLocal() { reset(); }

  [[nodiscard]] bool is_ours() const { return depth_ == fork_depth(); }
  [[nodiscard]] T* get() const {
    require_same_process(depth_);
    return object_.get();
  }
  void reset() {
    T* const object = object_.release();
    if (object != nullptr && is_ours()) without_gil([object] { std::default_delete<T>()(object); });
  }

 private:
  std::unique_ptr<T> object_;
  unsigned depth_ = fork_depth();
};

}  // namespace sufx::python
