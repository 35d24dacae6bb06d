#include "indexer/parallel/in_parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <vector>

namespace sufx {

void in_parallel(std::size_t tasks, unsigned threads,
                 const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_tasks = [&] {
    try {
      for (std::size_t task = 0; (task = next++) < tasks;) work(task);
    } catch (...) {
      next = tasks;
      throw;
    }
  };
  std::vector<std::future<void>> helpers;
  try {
    while (helpers.size() + 1 < std::min<std::size_t>(threads, tasks)) {
      helpers.push_back(std::async(std::launch::async, take_tasks));
    }
  } catch (const std::system_error&) {
    // With fewer helpers, the work is only slower.
  }
  take_tasks();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace sufx
