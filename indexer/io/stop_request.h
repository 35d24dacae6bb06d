// Waiting for input without missing a request to stop.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <stop_token>
#include <utility>

#include "indexer/io/descriptor.h"

namespace sufx {

/// An empty timeout waits forever.
using Timeout = std::optional<std::chrono::milliseconds>;

/// A stop token as a descriptor, so that `poll` can wait for it. A signal handler may request the
/// stop: the callback only writes to the descriptor, and is never registered under a signal.
class StopRequest {
 public:
  /// Throws `Error` if the process is out of descriptors.
  explicit StopRequest(std::stop_token token);
  StopRequest(const StopRequest&) = delete;
  StopRequest& operator=(const StopRequest&) = delete;
  ~StopRequest();

  [[nodiscard]] bool is_made() const { return token_.stop_requested(); }

 private:
  friend std::pair<bool, bool> wait_for_either(int first, int second, Timeout timeout,
                                               const StopRequest* stop);

  std::stop_token token_;
  Descriptor event_;
  std::optional<std::stop_callback<std::function<void()>>> wake_;
};

/// Waits for `descriptor`, and returns whether reading it would not block. It may return before the
/// timeout, and does so once `stop`, which may be null, is requested.
[[nodiscard]] bool wait_for_input(int descriptor, Timeout timeout,
                                  const StopRequest* stop = nullptr);
/// Does the same for two descriptors, of which a negative one is ignored.
[[nodiscard]] std::pair<bool, bool> wait_for_either(int first, int second, Timeout timeout,
                                                    const StopRequest* stop);

}  // namespace sufx
