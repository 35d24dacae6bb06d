// The Unix socket beside an index, at which its writer answers.
#pragma once

#include <string>
#include <string_view>

#include "indexer/io/descriptor.h"

namespace sufx {

inline constexpr std::string_view kSocketSuffix = ".sufx-socket";

/// Returns the socket's path, which is beside the file that `index` resolves to.
[[nodiscard]] std::string socket_path(const std::string& index);

/// Makes a listening socket that only its owner can open, in place of any stale one. The caller
/// has the index's lock. The path may be of any length. Throws `Error`.
[[nodiscard]] Descriptor listen_at(const std::string& path);

/// Connects to the writer of `index`. Throws `Error`, also if the listener is not this user, root
/// or the index's owner, since anyone can make a socket in a shared directory.
[[nodiscard]] Descriptor connect_to_writer(const std::string& index);

/// Returns false if the peer has gone.
[[nodiscard]] bool send_all(const Descriptor& socket, std::string_view bytes);

}  // namespace sufx
