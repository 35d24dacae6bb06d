// The client's side of the protocol. sufx/protocol.h has the rest.
#pragma once

#include <string>

#include "indexer/io/line_reader.h"
#include "sufx/protocol.h"

namespace sufx {

/// Reads a reply, and returns its output. Throws `Error` if it reports a failure or comes too late.
[[nodiscard]] std::string receive_reply(LineReader& reader, Timeout timeout);

}  // namespace sufx
