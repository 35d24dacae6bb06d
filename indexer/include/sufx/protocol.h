// Requests and replies as lines of JSON, which a writer's socket and `sufx shell --json` speak.
// docs/commands/protocol.md is the specification.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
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

/// The lines that answer one request. They are sent in large pieces, and at the end.
class Reply {
 public:
  /// It may throw, which ends the conversation.
  using Send = std::function<void(std::string_view)>;

  explicit Reply(const Send& send) : send_(send) {}

  void output(std::string_view bytes);
  /// `object` is a line of JSON.
  void result(std::string_view object);
  /// Is sent at once, so it also finds out whether the other end is still there.
  void progress(std::string_view status);
  void finish(int status);
  void fail(std::string_view message);

 private:
  void add(std::string_view lines, bool at_once);

  const Send& send_;
  std::string buffer_;
};

/// Passes each line of the descriptor `input` to `visit`, until the input ends or `visit` returns
/// false. A line of over `Request::kLongest` bytes is passed as none.
void read_request_lines(int input,
                        const std::function<bool(std::optional<std::string_view>)>& visit);

/// Answers a request, and returns its exit status.
using RequestHandler = std::function<int(const Request&, Reply&)>;

/// Answers the requests of `input`, one after another, until its end. Whatever `handler` throws
/// that is a `std::exception` goes into its reply; what `send` throws must not be one.
void converse(int input, const Reply::Send& send, const RequestHandler& handler);

}  // namespace sufx
