#include "indexer/live/client.h"

#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "indexer/live/messages.h"
#include "indexer/live/protocol.h"
#include "indexer/live/socket.h"

namespace sufx {
namespace {

using namespace std::chrono_literals;

constexpr auto kPatience = 2000ms;
constexpr std::size_t kLongestReply = 1 << 30;

class Connection {
 public:
  explicit Connection(const std::string& index) : socket_(connect_to_writer(index)) {}

  std::string ask(const Request& request, std::chrono::milliseconds patience = kPatience) {
    // After a fork, the reply could go to the other process.
    if (getpid() != process_)
      throw Error(Error::Kind::kSystem, "the connection is another process's");
    const std::scoped_lock lock(mutex_);  // Threads that share a snapshot share its connection.
    // After a failure, a late reply could be mistaken for the reply to the next request.
    if (std::exchange(has_failed_, true) || !send_all(socket_, request.line()))
      throw Error(Error::Kind::kSystem, "it has hung up");
    std::string output = receive_reply(reader_, patience);
    has_failed_ = false;
    return output;
  }

 private:
  pid_t process_ = getpid();
  std::mutex mutex_;
  Descriptor socket_;
  LineReader reader_{socket_.get(), kLongestReply};
  bool has_failed_ = false;
};

Snapshot snapshot_of(const IndexFile& file) {
  const auto connection = std::make_shared<Connection>(file.path());
  return ask_for_snapshot(
      file, [connection](const Request& request) { return connection->ask(request); });
}

}  // namespace

std::string ask_writer(const std::string& path, const Request& request,
                       std::chrono::milliseconds patience) {
  return Connection(path).ask(request, patience);
}

Snapshot open_live(const std::string& path, const Notify& notify, FileSystem& system) {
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
      return snapshot_of(*file);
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
