// What a reader in another process asks of a writer, so that it can do the rest itself.
//
// The reader gets the writer's snapshot, and reads the file on its own. Only the short searches in
// live trees run in the writer, so no query, however large, costs it time or memory, and one that
// is under way when the writer exits still ends well.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "indexer/store/snapshot.h"
#include "sufx/protocol.h"

namespace sufx {

/// The output of a request, if it is one of these. Throws `Error` if it is malformed.
[[nodiscard]] std::optional<std::string> answer_reader(const Request& request,
                                                       const Snapshot& snapshot);

/// Returns the output of a request, or throws `Error`.
using Ask = std::function<std::string(const Request&)>;

/// Asks for the writer's snapshot of `file`. Its trees keep a copy of `ask`, and cover nothing once
/// that fails. Throws `Error`.
[[nodiscard]] Snapshot ask_for_snapshot(const IndexFile& file, const Ask& ask);

}  // namespace sufx
