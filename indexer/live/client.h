// Opening an index together with what its writer has not committed yet.
#pragma once

#include <chrono>
#include <memory>
#include <string>

#include "indexer/store/snapshot.h"
#include "sufx/protocol.h"

namespace sufx {

class Connection;

/// Returns the output of one request to the writer of the index at `path`. Throws `Error`.
[[nodiscard]] std::string ask_writer(const std::string& path, const Request& request,
                                     std::chrono::milliseconds patience);

/// Returns the last commit if the index has no writer. If it has one, the result has
/// all that the writer has published. If that writer cannot be reached within two seconds, the
/// result is the last commit, and `notify` is told why. Otherwise `connected`, if given, receives
/// the connection.
[[nodiscard]] Snapshot open_live(const std::string& path, const Notify& notify,
                                 FileSystem& system = FileSystem::system(),
                                 std::shared_ptr<Connection>* connected = nullptr);

}  // namespace sufx
