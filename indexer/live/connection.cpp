#include "indexer/live/connection.h"

#include <utility>

#include "indexer/live/protocol.h"
#include "indexer/live/socket.h"

namespace sufx {
namespace {

constexpr std::size_t kLongestReply = 1 << 30;

}  // namespace

Connection::Connection(const std::string& index)
    : socket_(connect_to_writer(index)), reader_(socket_.get(), kLongestReply) {}

std::string Connection::ask(const Request& request, std::chrono::milliseconds patience) {
  return exchange(request, patience, nullptr);
}

std::string Connection::await(const Request& request, const StopRequest& stop) {
  return exchange(request, kPatience, &stop);
}

std::string Connection::exchange(const Request& request, std::chrono::milliseconds patience,
                                 const StopRequest* stop) {
  // After a fork, the reply could go to the other process.
  if (getpid() != process_)
    throw Error(Error::Kind::kSystem, "the connection is another process's");
  const std::scoped_lock lock(mutex_);
  // After a failure, a late reply could be mistaken for the reply to the next request.
  if (std::exchange(has_failed_, true) || !send_all(socket_, request.line()))
    throw Error(Error::Kind::kSystem, "it has hung up");
  while (stop != nullptr && !wait_for_input(socket_.get(), std::nullopt, stop)) {
    if (stop->is_made()) throw stop_error();
  }
  std::string output = receive_reply(reader_, patience);
  has_failed_ = false;
  return output;
}

}  // namespace sufx
