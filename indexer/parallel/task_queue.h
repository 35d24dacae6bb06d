// Work that other cores do ahead of the thread that wants its results in order.
#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace sufx {

/// One thread uses it. With no helpers, `take` does all the work.
template <class Result>
class TaskQueue {
 public:
  /// More helpers work faster than one thread can use their results.
  static constexpr unsigned kMostHelpers = 7;

  /// Starts helpers until `threads` cores are in use, as far as that can be done.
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
      // Fewer helpers are only slower.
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

  /// Returns, or throws, what the oldest task does. Rather than wait, the caller does later ones.
  [[nodiscard]] Result take() {
    std::future<Result> result = std::move(results_.front());
    results_.pop_front();
    while (result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
      std::unique_lock lock(mutex_);
      if (!run_one(lock)) break;
    }
    return result.get();
  }

  /// Tasks that have begun go on, until they end or this is destroyed.
  void clear() {
    results_.clear();
    const std::scoped_lock lock(mutex_);
    tasks_.clear();
  }

  [[nodiscard]] std::size_t size() const { return results_.size(); }

 private:
  using Task = std::packaged_task<Result()>;

  /// Runs the oldest task with the lock let go. False if there is none.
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
  std::vector<std::jthread> helpers_;  // Last, so that they stop first.
};

}  // namespace sufx
