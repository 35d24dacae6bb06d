// Watching a long call, and stopping it.
#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>
#include <string_view>

namespace sufx {

/// How far a long call has come.
struct Progress {
  /// What the call is doing, in words for people. The view lives until the watcher returns.
  std::string_view stage;
  std::uint64_t done = 0;
  /// 0 if the stage's size is unknown.
  std::uint64_t total = 0;
  /// Whether `done` and `total` are bytes of text. Otherwise only their ratio has a meaning.
  bool counts_bytes = false;
};

struct Control {
  /// Once a stop is requested, a call throws an `Error` of the kind `kStopped`. A `Writer` instead
  /// ends its work in good order. A call notices a stop whenever it reads the index, and now and
  /// then during work in memory, but not while it compiles its patterns.
  std::stop_token stop{};
  /// Hears of progress whenever a call scans, loads or indexes text, on the thread that made the
  /// call. What it throws ends the call.
  std::function<void(const Progress&)> watch{};
};

/// Lets a host that has nobody to request a stop be asked for one. An interpreter whose signal
/// handlers run only when it is asked is such a host.
///
/// While a poll lives, its thread's calls ask it wherever they would notice a stop. Once it has
/// said yes, they throw an `Error` of the kind `kStopped`. Unlike after a stop token, the `Index`
/// then works on. Trees in memory ask it too, except while they grow. A `Writer` does not, and nor
/// does a call that is waiting.
class StopPoll {
 public:
  /// `wants_stop` is called very often and must not throw. A poll hides the thread's earlier ones.
  explicit StopPoll(std::function<bool()> wants_stop = {});
  StopPoll(const StopPoll&) = delete;
  StopPoll& operator=(const StopPoll&) = delete;
  ~StopPoll();

  /// Asks this thread's poll, if it has one.
  [[nodiscard]] static bool is_stopped();

 private:
  std::function<bool()> wants_stop_;
  StopPoll* outer_;
  bool has_stopped_ = false;
};

}  // namespace sufx
