// Taking connections on the loopback interface, and keeping each within its limits.
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <stop_token>
#include <thread>

#include "serve/exchange.h"

namespace sufx::cli {

/// Each connection has a thread, so none waits for another.
class Listener {
 public:
  using Handler = std::function<void(Exchange&)>;
  static constexpr std::chrono::seconds kTimeToAnswer{30};

  /// Port 0 takes a free one. Throws `Error` if the port cannot be had.
  explicit Listener(std::uint16_t port);
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener();

  [[nodiscard]] std::uint16_t port() const { return port_; }
  /// Returns once `stop` is requested and every handler has ended. A handler must not throw.
  void run(const Handler& handler, const std::stop_token& stop);

 private:
  struct Client {
    explicit Client(int socket) : exchange(socket) {}

    Exchange exchange;
    std::jthread thread;
  };

  /// Waits a little for a connection, and stops the work of clients that have left.
  [[nodiscard]] bool wait();
  void enforce_times();
  void admit(const Handler& handler);

  int socket_;
  std::uint16_t port_;
  std::list<Client> clients_;
};

}  // namespace sufx::cli
