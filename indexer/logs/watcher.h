// Hearing from the kernel which paths have changed.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "indexer/io/stop_request.h"

namespace sufx {

/// What to look at again: `path`, which is the named path `root` or lies under it.
struct Lead {
  std::string path;
  std::string root;

  friend auto operator<=>(const Lead&, const Lead&) = default;
};

/// A thin layer over inotify.
class Watcher {
 public:
  Watcher();

  enum class Result : std::uint8_t { kAdded, kKnown, kFailed };

  /// Changes to the entries of a directory become leads under `root`. On failure, see `errno`.
  Result watch_entries(const std::string& directory, const std::string& root);
  /// Changes to `root` itself, and to what has its name, become leads to it.
  void watch_name(const std::string& root);

  /// Waits as `wait_for_input` does. Returns the leads, or none if the kernel has dropped some.
  [[nodiscard]] std::optional<std::set<Lead>> wait(Timeout timeout, const StopRequest* stop);

 private:
  struct Watch {
    std::set<Lead> directories;
    /// By the name of the entry; the empty one is the watched file itself.
    std::map<std::string, std::set<std::string>> roots;
  };

  [[nodiscard]] Watch* add(const std::string& path);
  static void collect(const Watch& watch, const std::string& entry, std::set<Lead>& leads);

  Descriptor inotify_;
  int failure_;  // Why `inotify_` is not open.
  std::map<int, Watch> watches_;
};

}  // namespace sufx
