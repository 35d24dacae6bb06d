// One HTTP request and its response, on a connection of their own.
#pragma once

#include <atomic>
#include <chrono>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

namespace sufx::cli {

/// Ends a request with a status other than 200.
struct Refusal {
  unsigned status;
  std::string message;
};

struct HttpRequest {
  /// Returns the parameter `key`, or the decoded `KEY_base64`.
  [[nodiscard]] std::optional<std::string> find(const std::string& key) const;

  std::string host;
  std::string path;
  std::map<std::string, std::string> parameters;
};

/// One thread reads and answers. The members that say so are for the thread that watches over it.
class Exchange {
 public:
  using Clock = std::chrono::steady_clock;
  enum class Stage : std::uint8_t { kReading, kAnswering, kStreaming, kDone };

  /// Takes over the socket.
  explicit Exchange(int socket);
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  ~Exchange();

  /// Returns none if the client leaves first. Throws a `Refusal` for all but a GET without a body.
  [[nodiscard]] std::optional<HttpRequest> read();
  void respond(unsigned status, std::string_view type, std::string_view body);
  /// Sends more lines of JSON, in a response that has no time limit. Returns false if the client
  /// has left, or has taken nothing for some seconds.
  bool stream(std::string_view lines);
  void finish();

  /// The stop is requested when the client leaves, the time is up or the server ends.
  [[nodiscard]] std::stop_token stop() const { return stop_.get_token(); }

  // Any thread may call these.

  [[nodiscard]] int socket() const { return socket_; }
  [[nodiscard]] Stage stage() const { return stage_; }
  [[nodiscard]] Clock::duration age() const { return Clock::now() - start_; }
  void request_stop() { stop_.request_stop(); }
  /// Also ends any wait for the client.
  void cut_off();

 private:
  [[nodiscard]] bool send(std::string_view bytes) const;

  int socket_;
  Clock::time_point start_ = Clock::now();
  std::stop_source stop_;
  std::atomic<Stage> stage_ = Stage::kReading;
};

}  // namespace sufx::cli
