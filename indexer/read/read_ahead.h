// Unpacking frames on other cores before they are asked for.
#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "indexer/format/frame_text.h"

namespace sufx {

/// A queue of frames that helper threads unpack in order. One thread uses it.
class ReadAhead {
 public:
  /// With no helpers, or if none can be started, `take` does all the work.
  ReadAhead(const IndexFile& file, unsigned helpers);

  void add(const Frame& frame);
  /// Returns the oldest frame. Rather than wait for it, the caller unpacks later ones.
  [[nodiscard]] std::shared_ptr<const FrameText> take();
  void clear();
  [[nodiscard]] std::size_t size() const { return results_.size(); }

 private:
  using Task = std::packaged_task<std::shared_ptr<const FrameText>()>;

  /// Runs the oldest task with the lock let go. False if there is none.
  bool run_one(std::unique_lock<std::mutex>& lock);

  const IndexFile& file_;
  std::deque<std::future<std::shared_ptr<const FrameText>>> results_;
  std::mutex mutex_;
  std::condition_variable_any more_;
  std::deque<Task> tasks_;
  std::vector<std::jthread> helpers_;  // Last, so that they stop first.
};

}  // namespace sufx
