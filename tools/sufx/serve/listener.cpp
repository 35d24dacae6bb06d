#include "serve/listener.h"

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <vector>

#include "sufx/error.h"
#include "sufx/json.h"

namespace sufx::cli {
namespace {

constexpr std::size_t kMostClients = 128;
constexpr std::chrono::seconds kTimeToAsk{10};
constexpr std::chrono::milliseconds kTick{50};

}  // namespace

Listener::Listener(std::uint16_t port)
    : socket_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)), port_(port) {
  sockaddr_in address{
      .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  auto* const general = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  const int yes = 1;
  if (socket_ < 0 || setsockopt(socket_, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
      bind(socket_, general, size) != 0 || listen(socket_, SOMAXCONN) != 0 ||
      getsockname(socket_, general, &size) != 0) {
    const std::error_code cause(errno, std::generic_category());
    close(socket_);
    throw Error(Error::Kind::kSystem,
                "cannot listen on port " + std::to_string(port) + ": " + cause.message() +
                    "; --port 0 takes a free one",
                cause);
  }
  port_ = ntohs(address.sin_port);
}

Listener::~Listener() {
  close(socket_);
  for (Client& client : clients_) client.exchange.cut_off();
}

void Listener::run(const Handler& handler, const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    const bool is_called = wait();
    clients_.remove_if(
        [](const Client& client) { return client.exchange.stage() == Exchange::Stage::kDone; });
    enforce_times();
    if (is_called) admit(handler);
  }
  for (Client& client : clients_) client.exchange.cut_off();
  clients_.clear();
}

bool Listener::wait() {
  std::vector<pollfd> sockets;
  for (const Client& client : clients_) {
    const bool is_watched = !client.exchange.stop().stop_requested();
    sockets.push_back({is_watched ? client.exchange.socket() : -1, POLLRDHUP});
  }
  sockets.push_back({socket_, POLLIN});
  if (poll(sockets.data(), sockets.size(), kTick.count()) <= 0) return false;
  auto polled = sockets.begin();
  for (Client& client : clients_) {
    if (polled++->revents != 0) client.exchange.request_stop();
  }
  return polled->revents != 0;
}

void Listener::enforce_times() {
  for (auto& [exchange, thread] : clients_) {
    const Exchange::Stage stage = exchange.stage();
    if (stage == Exchange::Stage::kStreaming) continue;
    if (exchange.age() > kTimeToAnswer) exchange.request_stop();
    if (exchange.age() >
        (stage == Exchange::Stage::kReading ? kTimeToAsk : kTimeToAnswer + kTimeToAsk))
      exchange.cut_off();
  }
}

void Listener::admit(const Handler& handler) {
  const int accepted = accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC);
  if (accepted < 0) {
    if (errno != EAGAIN) std::this_thread::sleep_for(kTick);  // As when out of descriptors.
    return;
  }
  if (clients_.size() >= kMostClients) {  // The client that has kept us waiting longest makes room.
    const auto idle =
        std::ranges::find(clients_, Exchange::Stage::kReading,
                          [](const Client& client) { return client.exchange.stage(); });
    if (idle != clients_.end()) {
      idle->exchange.cut_off();
      clients_.erase(idle);
    }
  }
  Client& client = clients_.emplace_back(accepted);
  try {
    if (clients_.size() <= kMostClients) {
      client.thread = std::jthread([&handler, &exchange = client.exchange] {
        handler(exchange);
        exchange.finish();
      });
      return;
    }
  } catch (const std::system_error&) {
    // With no thread to be had, the server is as full.
  }
  client.exchange.respond(503, "application/json", json_line({{"error", "too many clients"}}));
  clients_.pop_back();
}

}  // namespace sufx::cli
