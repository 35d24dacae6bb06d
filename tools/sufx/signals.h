// Turning the signals that end a process into a request to stop.
#pragma once

#include <stop_token>

namespace sufx::cli {

/// From now on SIGINT, SIGTERM and SIGHUP request a stop on the returned token. A further signal,
/// at least a second after the first, ends the process at once.
[[nodiscard]] std::stop_token stop_on_signals();

/// After `stop_on_signals`: also requests that stop once standard output has lost its reader.
void stop_when_output_closes();

/// Returns an unstopped token, on which the next SIGINT requests a stop.
[[nodiscard]] std::stop_token stop_on_next_interrupt();

/// If a signal was received, re-raises it to end the process, so that the parent sees the cause.
void die_of_signal();

}  // namespace sufx::cli
