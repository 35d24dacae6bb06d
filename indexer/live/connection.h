// A reader's connection to a writer.
#pragma once

#include <unistd.h>

#include <chrono>
#include <memory>
#include <mutex>
#include <string>

#include "indexer/io/line_reader.h"
#include "indexer/live/messages.h"

namespace sufx {

/// Threads may share a connection. Every call throws `Error`, and after that all later ones do.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  static constexpr std::chrono::milliseconds kPatience{2000};

  explicit Connection(const std::string& index);

  /// Returns the output of a request.
  std::string ask(const Request& request, std::chrono::milliseconds patience = kPatience);
  /// Does the same for a request whose reply may take any time to begin, unless `stop` is
  /// requested.
  std::string await(const Request& request, const StopRequest& stop);
  /// Returns a function that asks, and that keeps this connection open.
  [[nodiscard]] Ask asker() {
    return [self = shared_from_this()](const Request& request) { return self->ask(request); };
  }

 private:
  std::string exchange(const Request& request, std::chrono::milliseconds patience,
                       const StopRequest* stop);

  pid_t process_ = getpid();
  std::mutex mutex_;
  Descriptor socket_;
  LineReader reader_;
  bool has_failed_ = false;
};

}  // namespace sufx
