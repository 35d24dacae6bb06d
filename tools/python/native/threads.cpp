#include "threads.h"

#include <pthread.h>
#include <unistd.h>

#include <ctime>

#include "sufx/control.h"
#include "sufx/error.h"

namespace sufx::python {
namespace {

// At its exit, Python ends a daemon thread that asks for the GIL, by unwinding its stack. The
// destructors on that stack would need the GIL, so the thread sleeps instead.
void take_gil(PyThreadState* state) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    while (true) pause();
  }
}

/// Returns the time at the kernel's last tick, which takes a few nanoseconds.
std::chrono::nanoseconds coarse_time() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Answers a `StopPoll`. What a handler raises stays set in the thread's state.
struct SignalPoll {
  bool operator()() {
    const std::chrono::nanoseconds now = coarse_time();
    if (!due) due = now + kSignalDelay;
    if (now < *due) return false;
    bool has_raised = false;
    if (gettid() == getpid()) {  // Handlers run on the main thread alone.
      take_gil(state);
      has_raised = PyErr_CheckSignals() != 0;
      PyEval_SaveThread();
    }
    due = coarse_time() + 2 * kSignalDelay;
    return has_raised;
  }

  PyThreadState* state;
  std::optional<std::chrono::nanoseconds> due;
};

}  // namespace

void without_gil(const std::function<void()>& work) {
  PyThreadState* const state = PyEval_SaveThread();
  work();
  take_gil(state);
}

void check_signals() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

void end_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested() || StopPoll::is_stopped())
    throw Error(Error::Kind::kStopped, "the work was stopped");
}

void run_interruptibly(const std::function<void()>& work) {
  std::exception_ptr failure;
  SignalPoll signals{PyEval_SaveThread()};
  try {
    const StopPoll poll(std::ref(signals));
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  take_gil(signals.state);
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  if (failure) std::rethrow_exception(failure);
}

unsigned fork_depth() {
  static unsigned depth = 0;
  [[maybe_unused]] static const int status = pthread_atfork(nullptr, nullptr, [] { ++depth; });
  return depth;
}

void require_same_process(unsigned depth) {
  if (depth == fork_depth()) return;
  throw std::runtime_error(
      "this object belongs to the parent of a fork; make another, or open the index by its path");
}

Turn::Turn(Turns& turns) : turns_(turns) {
  if (turns.is_idle()) turns.callers_depth_ = fork_depth();
  require_same_process(turns.callers_depth_);
  if (turns.holder_ == std::this_thread::get_id())
    throw std::runtime_error("this object is in the middle of a call on the same thread");
  ++turns.callers_;
  for (bool is_ours = turns.mutex_.try_lock(); !is_ours;) {
    without_gil([&] { is_ours = turns.mutex_.try_lock_for(kSignalDelay); });
    if (!is_ours && PyErr_CheckSignals() != 0) {
      --turns.callers_;
      throw py::error_already_set();
    }
  }
  turns.holder_ = std::this_thread::get_id();
}

Turn::~Turn() {
  turns_.holder_ = {};
  --turns_.callers_;
  turns_.mutex_.unlock();
}

}  // namespace sufx::python
