// Sharing independent tasks among cores.
#pragma once

#include <cstddef>
#include <functional>

namespace sufx {

/// Calls `work` for each task below `tasks`, on the calling thread and up to `threads - 1` others.
/// If a call throws, no more are begun, and the exception is rethrown once the others have ended.
void in_parallel(std::size_t tasks, unsigned threads, const std::function<void(std::size_t)>& work);

}  // namespace sufx
