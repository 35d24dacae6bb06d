#include "indexer/live/server.h"

#include <sys/socket.h>

#include <system_error>

#include "indexer/live/messages.h"
#include "indexer/live/socket.h"
#include "sufx/json.h"

namespace sufx {
namespace {

struct HungUp {};

thread_local bool is_serving = false;

}  // namespace

Server::Server(std::string index_path, Snapshots snapshots, Answer answer)
    : index_path_(std::move(index_path)),
      snapshots_(std::move(snapshots)),
      answer_(std::move(answer)),
      path_(socket_path(index_path_)),
      listener_(listen_at(path_)) {
  lstat(path_.c_str(), &bound_);
  try {
    accepting_ = std::jthread([this] { accept_clients(); });
  } catch (const std::system_error& error) {
    unlink(path_.c_str());
    throw errno_error(path_, "listen", error.code().value());
  }
}

std::unique_ptr<Server> Server::start(std::string index_path, Snapshots snapshots, Answer answer,
                                      const Notify& notify) {
  try {
    return std::make_unique<Server>(std::move(index_path), std::move(snapshots), std::move(answer));
  } catch (const Error& error) {
    notify(std::string("warning: readers will see only what is committed: ") + error.what());
    return nullptr;
  }
}

void Server::stop() {
  if (!accepting_.joinable()) return;
  // If the index has been moved away, the writer of a new index may have its own socket there.
  if (struct stat there{}; lstat(path_.c_str(), &there) == 0 && is_same_file(there, bound_))
    unlink(path_.c_str());
  ending_.request_stop();
  accepting_.join();
  for (const Client& client : clients_) shutdown(client.socket.get(), SHUT_RDWR);
}

void Server::wait() {
  if (!is_serving) clients_.clear();
}

void Server::accept_clients() {
  while (!stop_.is_made()) {
    if (!wait_for_input(listener_.get(), std::nullopt, &stop_)) continue;
    clients_.remove_if([](const Client& client) { return client.has_left.load(); });
    if (Descriptor socket(accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC));
        socket.is_open()) {
      admit(std::move(socket));
    } else if (errno != EAGAIN) {  // As when out of descriptors. The client is queued: do not spin.
      static_cast<void>(wait_for_input(-1, std::chrono::milliseconds(50), &stop_));
    }
  }
}

void Server::admit(Descriptor socket) {
  try {
    if (clients_.size() == kMostClients) {
      static_cast<void>(
          send_all(socket, json_line({{"status", 2U}, {"error", "too many clients"}})));
      return;
    }
    Client& client = clients_.emplace_back(std::move(socket));
    client.thread = std::jthread([this, &client] { serve(client); });
  } catch (const std::exception&) {  // No thread or no memory: the client falls back on the file.
    clients_.remove_if([](const Client& client) { return !client.thread.joinable(); });
  }
}

void Server::serve(Client& client) {
  is_serving = true;
  const Reply::Send send = [&client](std::string_view bytes) {
    if (!send_all(client.socket, bytes)) throw HungUp();
  };
  std::uint64_t seen = 0;  // The announcements before the client's last snapshot.
  const auto handle = [&](const Request& request, Reply& reply) {
    const bool waits = request.verb == next_snapshot_request().verb;
    if (waits) announcer_.wait(seen, client.socket.get());
    if (waits || request.verb == snapshot_request().verb) seen = announcer_.count();
    if (stop_.is_made()) throw HungUp();
    const std::shared_ptr<const Snapshot> snapshot = snapshots_();
    if (const std::optional<std::string> output = answer_reader(request, *snapshot)) {
      reply.output(*output);
      return 0;
    }
    if (!answer_) throw Error("this writer does not answer '" + request.verb + "'");
    // A long query must not keep the writer from exiting and releasing its lock.
    try {
      return answer_(*snapshot, ending_.get_token(), request, reply);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::kStopped) throw;
      throw Error(error.kind(), index_path_ + ": the writer is ending");
    }
  };
  try {
    converse(client.socket.get(), send, handle);
  } catch (...) {
    // Whatever ends one conversation must not end the indexing.
  }
  shutdown(client.socket.get(), SHUT_RDWR);
  client.has_left = true;
}

}  // namespace sufx
