// The one question that a search asks of a checkout's watcher.
#pragma once

#include <optional>
#include <string>

#include "indexer/checkout/change_tracker.h"
#include "sufx/protocol.h"

namespace sufx {

/// Asks for `ChangeTracker::doubts`. Returns none unless a watcher of `root` answers promptly. A
/// commit that is opened after this call is at least as new as the one that the answer is about.
[[nodiscard]] std::optional<ChangeTracker::Doubts> ask_watcher(
    const std::string& root, const ChangeTracker::Question& question);

/// Returns the output for that question, or none for any other request. `file` is the watcher's
/// index. Throws `Error` if the question is about another, or if the file has been overwritten.
[[nodiscard]] std::optional<std::string> answer_search(const Request& request,
                                                       const std::string& root,
                                                       const IndexFile& file,
                                                       ChangeTracker& tracker);

}  // namespace sufx
