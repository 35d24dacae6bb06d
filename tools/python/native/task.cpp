#include "task.h"

#include "threads.h"

namespace sufx::python {

void Channel::send(Deferred result, std::size_t bytes) {
  constexpr std::size_t kBytesOfResult = 256;
  constexpr std::size_t kMostUntaken = 1 << 18;
  std::unique_lock lock(mutex_);
  changed_.wait(lock, source_.get_token(), [this] { return untaken_bytes_ < kMostUntaken; });
  end_if_stopped(source_.get_token());
  untaken_bytes_ += kBytesOfResult + bytes;
  results_.push_back(std::move(result));
  if (results_.size() == 1) changed_.notify_all();
}

Task::Task(std::function<void(Channel&)> work, std::stop_source source)
    : channel_(std::make_shared<Channel>(std::move(source))),
      thread_([channel = channel_, own = std::move(work)] {
        std::exception_ptr failure;
        try {
          own(*channel);
        } catch (...) {
          failure = std::current_exception();
        }
        const std::scoped_lock lock(channel->mutex_);
        channel->failure_ = failure;
        channel->is_done_ = true;
        channel->changed_.notify_all();
      }) {}

Task::~Task() {
  if (!thread_.joinable()) return;
  channel_->source_.request_stop();
  std::unique_lock lock(channel_->mutex_);
  const bool is_done = channel_->changed_.wait_for(lock, std::chrono::seconds(3),
                                                   [this] { return channel_->is_done_; });
  lock.unlock();
  is_done ? thread_.join() : thread_.detach();
}

Deferred Task::next(const Warnings& warnings, py::handle event) {
  Channel& channel = *channel_;
  for (bool is_done = false; taken_.empty() && !is_done;) {
    if (!event.is_none() && py::bool_(event.attr("is_set")())) channel.source_.request_stop();
    without_gil([&] {
      std::unique_lock lock(channel.mutex_);
      channel.changed_.wait_for(lock, kSignalDelay,
                                [&] { return channel.is_done_ || !channel.results_.empty(); });
      taken_.swap(channel.results_);
      channel.untaken_bytes_ = 0;
      is_done = channel.is_done_;
      channel.changed_.notify_all();
    });
    check_signals();
    warnings.issue();
  }
  if (taken_.empty()) {
    if (channel.failure_) std::rethrow_exception(channel.failure_);
    return {};
  }
  Deferred result = std::move(taken_.front());
  taken_.pop_front();
  return result;
}

void Task::run(const std::function<void()>& work, const std::stop_source& source,
               const Warnings& warnings, py::handle event) {
  Task task([&work](Channel& /*channel*/) { work(); }, source);
  const auto join = [&task] { task.thread_.join(); };
  std::exception_ptr failure;
  try {
    std::ignore = task.next(warnings, event);
  } catch (const py::error_already_set&) {
    task.request_stop();
    failure = std::current_exception();
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  without_gil(join);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace sufx::python
