// Requests and replies as lines of JSON, which a writer's socket and `sufx shell --json` speak.
// docs/commands/protocol.md is the specification.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sufx {

struct Request {
  static constexpr std::size_t kLongest = 1 << 20;

  std::string verb;
  std::vector<std::string> arguments;

  /// Throws `Error` if `line` is not a request.
  [[nodiscard]] static Request parse(std::string_view line);
  [[nodiscard]] std::string line() const;
};

/// The lines that answer one request. They are buffered, and flushed when the reply ends.
class Reply {
 public:
  /// Sends bytes to the client. It may throw, which ends the conversation.
  using Send = std::function<void(std::string_view)>;

  explicit Reply(Send send) : send_(std::move(send)) {}

  void output(std::string_view bytes);
  /// `object` is JSON on one line, with or without its newline.
  void result(std::string_view object);
  /// Sends `status` at once, which also detects whether the client has gone.
  void progress(std::string_view status);
  /// Ends the reply with an exit status, of which the low eight bits count.
  void finish(int status);
  void fail(std::string_view message);

 private:
  void add(std::string_view lines, bool at_once);

  Send send_;
  std::string buffer_;
};

/// Passes each line of the descriptor `input` to `visit`, until the input ends or `visit` returns
/// false. A line of over `Request::kLongest` bytes is passed as none.
void read_request_lines(int input,
                        const std::function<bool(std::optional<std::string_view>)>& visit);

/// Answers a request, and returns its exit status.
using RequestHandler = std::function<int(const Request&, Reply&)>;

/// Answers the requests of `input` in order, until it ends. A `std::exception` from `handler` goes
/// into the reply. Whatever `send` throws must not be a `std::exception`.
void converse(int input, const Reply::Send& send, const RequestHandler& handler);

}  // namespace sufx
