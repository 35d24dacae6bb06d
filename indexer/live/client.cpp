#include "indexer/live/client.h"

#include <memory>
#include <thread>
#include <utility>

#include "indexer/live/connection.h"

namespace sufx {

std::string ask_writer(const std::string& path, const Request& request,
                       std::chrono::milliseconds patience) {
  return Connection(path).ask(request, patience);
}

Snapshot open_live(const std::string& path, const Notify& notify, FileSystem& system,
                   std::shared_ptr<Connection>* connected) {
  using namespace std::chrono_literals;
  // A writer that is starting, ending or switching files is briefly unreachable.
  const auto deadline = std::chrono::steady_clock::now() + 20ms;
  for (;; std::this_thread::sleep_for(2ms)) {
    std::unique_ptr<IndexFile> file = IndexFile::open(system, path);
    // A writer that has just replaced this file holds the lock of the new file instead.
    if (!file->has_writer() && file->is_in_place()) {
      // A writer that has just exited may have committed since we read the header.
      return file->uncommitted_bytes() == 0
                 ? Snapshot::of_last_commit(std::move(file))
                 : Snapshot::of_last_commit(IndexFile::open(system, path));
    }
    try {
      const auto connection = std::make_shared<Connection>(path);
      Snapshot snapshot =
          decode_snapshot(connection->ask(snapshot_request()), *file, connection->asker());
      if (connected != nullptr) *connected = connection;
      return snapshot;
    } catch (const Error& error) {
      if (std::chrono::steady_clock::now() < deadline || !file->has_writer()) continue;
      if (notify)
        notify(path + ": answering from the last commit, since its writer cannot be reached (" +
               error.what() + ")");
      return Snapshot::of_last_commit(IndexFile::open(system, path));
    }
  }
}

}  // namespace sufx
