// Asking long work to end early, and waiting for input without missing that.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "indexer/io/descriptor.h"

namespace sufx {

/// None is for ever.
using Timeout = std::optional<std::chrono::milliseconds>;

class StopRequest {
 public:
  /// Throws `Error` if the process is out of descriptors.
  StopRequest();

  /// Any thread or signal handler may call this. It cannot be taken back.
  void make();
  [[nodiscard]] bool is_made() const { return made_; }
  [[nodiscard]] const std::atomic<bool>& flag() const { return made_; }

 private:
  friend bool wait_for_input(int descriptor, Timeout timeout, const StopRequest* stop);

  std::atomic<bool> made_ = false;
  Descriptor event_;
};

/// Returns whether reading `descriptor` would not block. It may give up before the timeout, and
/// does once `stop`, which may be null, is made.
[[nodiscard]] bool wait_for_input(int descriptor, Timeout timeout,
                                  const StopRequest* stop = nullptr);

}  // namespace sufx
