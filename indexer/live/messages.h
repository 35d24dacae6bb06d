// The requests that a reader in another process sends to a writer.
//
// The reader gets the writer's snapshot, and reads the file on its own. Only the short searches in
// live trees run in the writer, so no query, however large, costs the writer time or memory, and a
// query that is running when the writer exits still succeeds.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "indexer/store/snapshot.h"
#include "sufx/protocol.h"

namespace sufx {

/// Returns the output for a reader's request, or none for other verbs. Throws `Error` if malformed.
[[nodiscard]] std::optional<std::string> answer_reader(const Request& request,
                                                       const Snapshot& snapshot);

/// Returns the output of a request, or throws `Error`.
using Ask = std::function<std::string(const Request&)>;

[[nodiscard]] Request snapshot_request();
/// The writer answers this one only when it has published since this connection's last snapshot.
[[nodiscard]] Request next_snapshot_request();

/// Decodes the reply to either. The snapshot's live trees keep a copy of `ask`, and cover no text
/// once it fails. Throws `Error`, also if `file` is not the writer's.
[[nodiscard]] Snapshot decode_snapshot(std::string_view reply, const IndexFile& file,
                                       const Ask& ask);

}  // namespace sufx
