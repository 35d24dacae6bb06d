#include "indexer/live/subscription.h"

#include <sys/inotify.h>

#include <utility>

#include "indexer/io/paths.h"
#include "indexer/live/client.h"
#include "indexer/live/socket.h"

namespace sufx {
namespace {

constexpr std::chrono::milliseconds kLookEvery(1000);

bool is_same_commit(const IndexFile& earlier, const IndexFile& later) {
  return earlier.commit().value().generation == later.commit().value().generation &&
         earlier.is_in_place();
}

}  // namespace

Subscription::Subscription(std::string path, Notify notify, const std::stop_token& stop)
    : path_(std::move(path)), notify_(std::move(notify)), stop_(stop) {}

Subscription::Update Subscription::next() {
  for (;; wait_for_change()) {
    if (stop_.is_made()) throw stop_error();
    try {
      if (connection_) return from_writer();
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::kStopped) throw;
      connection_.reset();
      has_lost_writer_ = true;
    }
    try {
      if (std::optional<Update> update = look()) return std::move(*update);
    } catch (const Error& error) {
      if (!committed_ || error.kind() != Error::Kind::kNotFound) throw;
    }
  }
}

// If the writer has just replaced its file, this throws, and `look` then connects anew.
Subscription::Update Subscription::from_writer() {
  const std::string reply = connection_->await(next_snapshot_request(), stop_);
  const std::shared_ptr<const IndexFile> file = IndexFile::open(FileSystem::system(), path_);
  Update update{decode_snapshot(reply, *file, connection_->asker()), std::nullopt, true};
  if (is_same_commit(*committed_, *file)) return update;
  Snapshot durable = Snapshot::of_last_commit(file);
  if (durable.manifest.totals.stream_bytes > update.snapshot.manifest.totals.stream_bytes)
    return update;
  committed_ = file;
  update.durable = std::move(durable);
  return update;
}

std::optional<Subscription::Update> Subscription::look() {
  const std::shared_ptr<const IndexFile> file = IndexFile::open(FileSystem::system(), path_);
  const bool was_unreachable = std::exchange(is_unreachable_, false);
  const auto warn = [&](const std::string& message) {
    is_unreachable_ = true;
    if (!was_unreachable && notify_) notify_(message);
  };
  Snapshot snapshot = open_live(path_, warn, FileSystem::system(), &connection_);
  const std::shared_ptr<const IndexFile> durable = connection_ ? file : snapshot.file;
  if (!std::exchange(has_lost_writer_, false) && !connection_ && committed_ &&
      is_same_commit(*committed_, *durable))
    return std::nullopt;
  committed_ = durable;
  if (connection_) inotify_.reset();
  return Update{std::move(snapshot), Snapshot::of_last_commit(durable)};
}

// The watch lasts only while there is no writer to ask, since it would gather events unread.
void Subscription::wait_for_change() {
  const std::string socket = socket_path(path_);
  if (!inotify_) {
    static_cast<void>(
        inotify_.emplace().add(folder_of(socket) + '.', IN_MODIFY | IN_CREATE | IN_MOVED_TO));
    return;  // Something may have changed before the watch began.
  }
  const std::string file = FileSystem::system().resolve(path_);
  const auto deadline = std::chrono::steady_clock::now() + kLookEvery;
  for (bool has_changed = false; !has_changed && !stop_.is_made();) {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    if (left.count() <= 0 || !wait_for_input(inotify_->descriptor(), left, &stop_)) return;
    const bool is_whole = inotify_->read([&](int, std::uint32_t, std::string_view name) {
      has_changed = has_changed || name == file_name_of(file) || name == file_name_of(socket);
    });
    has_changed = has_changed || !is_whole;
  }
}

}  // namespace sufx
