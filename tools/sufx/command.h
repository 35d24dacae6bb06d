// From the words of a command line, or of a request, to the verb that they ask for.
#pragma once

#include <span>
#include <string>

#include "indexer/live/protocol.h"
#include "tools/sufx/parse/verb.h"

namespace sufx::cli {

// Both throw `Error` if the words make no sense, and whatever the verb throws.

/// Runs a verb, or prints help. `words` lack the program's name.
Status run_command(std::span<const std::string> words, Output& out);

/// Runs one of `kQueries` for a client of a writer's socket.
Status run_query(const IndexReader& index, const Request& request, Output& out);

}  // namespace sufx::cli
