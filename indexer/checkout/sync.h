// Keeping a checkout's index up to date: once, or until a stop.
#pragma once

#include <functional>
#include <string>

#include "indexer/live/server.h"
#include "indexer/write/settings.h"
#include "sufx/file_search.h"

namespace sufx {

struct SyncSettings {
  WriteSettings write;
  bool watches = false;
  /// Answers the other requests at the socket.
  Server::Answer answer{};
  /// Hears when a watcher has first caught up.
  std::function<void(const SyncReport&)> on_ready{};
};

/// `root` is a folder's path. Returns what the first round has done. Throws as `WriterCore` does.
SyncReport sync_checkout(const std::string& root, const SyncSettings& settings);

}  // namespace sufx
