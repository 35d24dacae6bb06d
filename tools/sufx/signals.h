// Turning the signals that end a process into a request to stop.
#pragma once

#include <stop_token>

namespace sufx::cli {

/// From now on SIGINT, SIGTERM and SIGHUP request the returned token's stop. Another of them a
/// second or more later ends the process at once.
[[nodiscard]] std::stop_token stop_on_signals();

/// Returns a token whose stop is not requested yet, and which the next SIGINT requests.
[[nodiscard]] std::stop_token stop_on_next_interrupt();

/// If one has come, ends the process by it, so that a shell or a script knows why.
void die_of_signal();

}  // namespace sufx::cli
