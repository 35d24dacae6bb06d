// A queue whose tasks run ahead on other cores, and whose results are taken in order.
#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace sufx {

/// Only one thread may use a queue. With no helpers, `take` does all the work.
template <class Result>
class TaskQueue {
 public:
  /// Any more helpers would produce results faster than one thread can consume them.
  static constexpr unsigned kMostHelpers = 7;

  /// Starts helpers until `threads` cores are in use, or no more can be started.
  void use_threads(unsigned threads) {
    try {
      while (helpers_.size() + 1 < threads && helpers_.size() < kMostHelpers) {
        helpers_.emplace_back([this](const std::stop_token& stop) {
          std::unique_lock lock(mutex_);
          while (more_.wait(lock, stop, [this] { return !tasks_.empty(); }) &&
                 !stop.stop_requested()) {
            run_one(lock);
          }
        });
      }
    } catch (const std::system_error&) {
      // With fewer helpers, the work is only slower.
    }
  }

  template <class Work>
  void add(Work work) {
    Task task(std::move(work));
    results_.push_back(task.get_future());
    {
      const std::scoped_lock lock(mutex_);
      tasks_.push_back(std::move(task));
    }
    more_.notify_one();
  }

  /// Returns the oldest task's result, or rethrows. While waiting, the caller runs queued tasks.
  [[nodiscard]] Result take() {
    std::future<Result> result = std::move(results_.front());
    results_.pop_front();
    while (result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
      std::unique_lock lock(mutex_);
      if (!run_one(lock)) break;
    }
    return result.get();
  }

  /// Drops all tasks and results. Running tasks still finish, and the destructor waits for them.
  void clear() {
    results_.clear();
    const std::scoped_lock lock(mutex_);
    tasks_.clear();
  }

  [[nodiscard]] std::size_t size() const { return results_.size(); }

 private:
  using Task = std::packaged_task<Result()>;

  /// Runs the oldest task with the lock released. Returns false if there is no task.
  bool run_one(std::unique_lock<std::mutex>& lock) {
    if (tasks_.empty()) return false;
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    task();
    lock.lock();
    return true;
  }

  std::deque<std::future<Result>> results_;
  std::mutex mutex_;
  std::condition_variable_any more_;
  std::deque<Task> tasks_;
  std::vector<std::jthread> helpers_;  // Declared last, so that the helpers stop first.
};

}  // namespace sufx
