// Dispatches the words of a command line, or of a request, to their verb.
#pragma once

#include <span>
#include <string>

#include "parse/verb.h"
#include "sufx/protocol.h"

namespace sufx::cli {

// Each function throws `Error` if the words are invalid, and passes on what the verb throws.

/// Runs a verb, or prints help. `words` excludes the program's name.
Status run_command(std::span<const std::string> words, Output& out);

/// Runs `work` with an output that goes to `reply`, and returns its exit status. An `Error` is
/// rethrown with the library's names replaced by the command's options.
int run_into(Reply& reply, const std::stop_token& stop, const std::function<Status(Output&)>& work);

/// Runs one of `kQueries` for a client of a writer's socket.
int answer_client(const Index& index, const std::stop_token& stop, const Request& request,
                  Reply& reply);

}  // namespace sufx::cli
