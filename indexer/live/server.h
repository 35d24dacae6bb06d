// The server through which a writer answers other processes.
#pragma once

#include <atomic>
#include <functional>
#include <list>
#include <memory>
#include <string>
#include <thread>

#include "indexer/io/stop_request.h"
#include "indexer/live/announcer.h"
#include "indexer/store/snapshot.h"
#include "sufx/protocol.h"

namespace sufx {

/// Listens beside the writer's index until it is destroyed. Each client has its own thread and
/// works on snapshots, so a slow or stuck client blocks neither the writer nor other clients.
class Server {
 public:
  static constexpr std::size_t kMostClients = 256;

  /// Answers a request about a snapshot, and ends soon after the token's stop is requested. It is
  /// called on many threads at once.
  using Answer = std::function<int(const Snapshot&, std::stop_token, const Request&, Reply&)>;
  /// Returns the writer's newest snapshot. It too is called on many threads at once.
  using Snapshots = std::function<std::shared_ptr<const Snapshot>()>;

  /// Serves `open_live` by itself, and passes other requests to `answer` if there is one.
  /// Throws `Error` if it cannot listen.
  Server(std::string index_path, Snapshots snapshots, Answer answer = {});
  /// Makes a server, or else warns that readers will see only commits and returns null.
  [[nodiscard]] static std::unique_ptr<Server> start(std::string index_path, Snapshots snapshots,
                                                     Answer answer, const Notify& notify);
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server() { stop(); }

  /// Call this whenever `snapshots` has a newer result, which wakes the readers that follow.
  void announce() { announcer_.announce(); }

  /// Removes the socket and hangs up on all clients, without waiting for their answers to end.
  void stop();
  /// After `stop`: waits until no answer is running, unless it is called from within one.
  void wait();

 private:
  struct Client {
    explicit Client(Descriptor accepted) : socket(std::move(accepted)) {}

    Descriptor socket;
    std::atomic<bool> has_left = false;
    std::jthread thread;
  };

  void accept_clients();
  void admit(Descriptor socket);
  void serve(Client& client);

  std::string index_path_;
  Snapshots snapshots_;
  Answer answer_;
  std::string path_;
  Announcer announcer_;
  std::stop_source ending_;
  StopRequest stop_{ending_.get_token()};
  Descriptor listener_;
  struct stat bound_ {};
  std::list<Client> clients_;  // Only the accepting thread uses this.
  std::jthread accepting_;
};

}  // namespace sufx
