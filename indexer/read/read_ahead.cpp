#include "indexer/read/read_ahead.h"

#include <system_error>

namespace sufx {

ReadAhead::ReadAhead(const IndexFile& file, unsigned helpers) : file_(file) {
  try {
    while (helpers_.size() < helpers) {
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

void ReadAhead::add(const Frame& frame) {
  Task task([&file = file_, frame] { return FrameText::read(file, frame); });
  results_.push_back(task.get_future());
  {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back(std::move(task));
  }
  more_.notify_one();
}

std::shared_ptr<const FrameText> ReadAhead::take() {
  auto result = std::move(results_.front());
  results_.pop_front();
  while (result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
    std::unique_lock lock(mutex_);
    if (!run_one(lock)) break;
  }
  return result.get();
}

void ReadAhead::clear() {
  results_.clear();
  const std::scoped_lock lock(mutex_);
  tasks_.clear();
}

bool ReadAhead::run_one(std::unique_lock<std::mutex>& lock) {
  if (tasks_.empty()) return false;
  Task task = std::move(tasks_.front());
  tasks_.pop_front();
  lock.unlock();
  task();
  lock.lock();
  return true;
}

}  // namespace sufx
