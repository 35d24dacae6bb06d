// A socket's address holds about 100 bytes. Longer paths are reached through /proc/self/fd.
#include "indexer/live/socket.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <filesystem>

#include "indexer/base/error.h"
#include "indexer/format/checksum.h"
#include "indexer/store/draft.h"

namespace sufx {
namespace {

bool fits(const std::string& path) { return path.size() < sizeof(sockaddr_un::sun_path); }

std::string by_descriptor(const Descriptor& descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor.get());
}

/// Calls `bind` or `connect` with a path that fits.
bool at_address(decltype(connect)* call, const Descriptor& socket, const std::string& path) {
  sockaddr_un address{.sun_family = AF_UNIX};
  path.copy(address.sun_path, sizeof address.sun_path - 1);
  return call(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
}

bool bind_anywhere(const Descriptor& socket, const std::string& path) {
  if (fits(path)) return at_address(bind, socket, path);
  const std::filesystem::path parent = std::filesystem::path(path).replace_filename(".");
  const Descriptor directory(open(parent.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
  const std::string brief = by_descriptor(directory) + "/" + std::to_string(checksum(path)) + "-" +
                            std::to_string(getpid()) + std::string(kSocketSuffix);
  return directory.is_open() && at_address(bind, socket, brief) &&
         rename(brief.c_str(), path.c_str()) == 0;
}

}  // namespace

std::string socket_path(const std::string& index) {
  return companion_of(FileSystem::system().resolve(index), kSocketSuffix);
}

Descriptor listen_at(const std::string& path) {
  if (struct stat status{}; lstat(path.c_str(), &status) == 0) {
    if (!S_ISSOCK(status.st_mode))
      throw input_error(path + ": this file is in the way of the socket");
    unlink(path.c_str());
  }
  Descriptor listener(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  // The file inherits the socket's mode, so it is never accessible to others.
  if (!listener.is_open() || fchmod(listener.get(), 0600) != 0 || !bind_anywhere(listener, path) ||
      listen(listener.get(), SOMAXCONN) != 0) {
    throw errno_error(path, "listen", errno);
  }
  return listener;
}

Descriptor connect_to_writer(const std::string& index) {
  const std::string path = socket_path(index);
  const Descriptor file(open(path.c_str(), O_PATH | O_CLOEXEC));
  if (!file.is_open()) throw errno_error(path, "open", errno);
  Descriptor connection(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
  const timeval patience{.tv_sec = 1};  // In case the writer is suspended with a full queue.
  ucred peer{};
  socklen_t size = sizeof peer;
  struct stat status {};
  if (!connection.is_open() ||
      setsockopt(connection.get(), SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience) != 0 ||
      !at_address(connect, connection, fits(path) ? path : by_descriptor(file)) ||
      getsockopt(connection.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0 ||
      stat(index.c_str(), &status) != 0) {
    throw errno_error(path, "connect", errno);
  }
  if (peer.uid != geteuid() && peer.uid != 0 && peer.uid != status.st_uid) {
    throw Error(Error::Kind::kSystem, path + ": another user is listening there");
  }
  return connection;
}

bool send_all(const Descriptor& socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent =
        uninterrupted([&] { return send(socket.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL); });
    if (sent < 0) return false;
    bytes.remove_prefix(static_cast<std::size_t>(sent));
  }
  return true;
}

}  // namespace sufx
