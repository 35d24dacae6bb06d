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

}  // namespace sufx
