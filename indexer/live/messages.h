// What a reader in another process asks of a writer, so that it can do the rest itself.
//
// The reader gets the writer's moment, and reads the file on its own. Only the short searches in
// live trees run in the writer, so no query, however large, costs it time or memory, and one that
// is under way when the writer exits still ends well.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "indexer/format/moment.h"
#include "indexer/live/protocol.h"

namespace sufx {

/// The output of a request, if it is one of these. Throws `Error` if it is malformed.
[[nodiscard]] std::optional<std::string> answer_reader(const Request& request,
                                                       const Moment& moment);

/// Returns the output of a request, or throws `Error`.
using Ask = std::function<std::string(const Request&)>;

/// Asks for the writer's moment of `file`. Its trees keep a copy of `ask`, and cover nothing once
/// that fails. Throws `Error`.
[[nodiscard]] Moment ask_for_moment(const IndexFile& file, const Ask& ask);

}  // namespace sufx
