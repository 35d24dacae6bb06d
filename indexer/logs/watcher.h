// Learns from the kernel which paths have changed.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "indexer/io/inotify.h"
#include "indexer/io/stop_request.h"

namespace sufx {

/// A path to visit again: `path`, which is the named path `root` or lies under it.
struct Lead {
  std::string path;
  std::string root;

  friend auto operator<=>(const Lead&, const Lead&) = default;
};

class Watcher {
 public:
  enum class Result : std::uint8_t { kAdded, kKnown, kFailed };

  /// Reports changes to a directory's entries as leads under `root`. A failure sets `errno`.
  Result watch_entries(const std::string& directory, const std::string& root);
  /// Reports changes to the file `root`, and to its directory entry, as leads to `root`.
  void watch_name(const std::string& root);

  /// Reports changes to the file that the symbolic link `link.path` leads to, or will, as that
  /// lead.
  void watch_target(const Lead& link);

  /// Waits as `wait_for_input` does, and no longer than until `other` has input. Returns the leads,
  /// or none if the kernel has dropped some.
  [[nodiscard]] std::optional<std::set<Lead>> wait(Timeout timeout, const StopRequest* stop,
                                                   int other = -1);

 private:
  struct Watch {
    std::set<Lead> directories;
    /// Keyed by entry name. The empty name stands for the watched file itself.
    std::map<std::string, std::set<Lead>> names;
  };

  [[nodiscard]] Watch* add(const std::string& path);
  static void collect(const Watch& watch, const std::string& entry, std::set<Lead>& leads);

  Inotify inotify_;
  std::map<int, Watch> watches_;
};

}  // namespace sufx
