// Turning the signals that end a process into a request to stop.
#pragma once

#include "indexer/io/stop_request.h"

namespace sufx::cli {

/// From now on SIGINT, SIGTERM and SIGHUP make the returned request. Another of them a second or
/// more later ends the process at once.
[[nodiscard]] const StopRequest& stop_on_signals();

/// If one has come, ends the process by it, so that a shell or a script knows why.
void die_of_signal();

}  // namespace sufx::cli
