// The time of every single append.
#pragma once

#include <sys/resource.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "tools/bench/probe.h"

namespace sufx::bench {

/// What two kinds of tree must agree on.
template <class Tree>
Json answers_of(const Tree& tree) {
  return {{"distinct_substrings", tree.figures().distinct_substrings},
          {"longest_repeat", tree.figures().longest_repeat}};
}

inline std::int64_t page_faults() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_minflt;
}

/// Times every append, in two runs. The lesser of a byte's two times keeps what the structure does
/// every time, and drops the snapshots when the process was not running. A structure's *own*
/// maximum also leaves out the slow appends that were the first to touch a page, unless they took
/// 20 ms.
template <class Make, class Append>
Json measure_latency(std::size_t size, Make make, Append append) {
  std::vector<std::uint32_t> times(size, UINT32_MAX);
  std::set<std::size_t> faulted;
  std::int64_t slowest = 0;
  Json answers;
  for (int run = 0; run < 2; ++run) {
    auto tree = make();
    std::int64_t faults = page_faults();
    auto before = Clock::now();
    for (std::size_t at = 0; at < size; ++at) {
      append(tree, at);
      const auto after = Clock::now();
      const std::int64_t time =
          std::chrono::nanoseconds(after - std::exchange(before, after)).count();
      times[at] = static_cast<std::uint32_t>(std::min<std::int64_t>(times[at], time));
      slowest = std::max(slowest, time);
      if (time < 1500) continue;  // Quicker than any fault.
      const std::int64_t earlier = std::exchange(faults, page_faults());
      if (faults != earlier && time < 20'000'000) faulted.insert(at);
      before = Clock::now();
    }
    answers = answers_of(tree);
  }
  const auto own_max = [&](std::size_t end) {
    std::uint32_t most = 0;
    for (std::size_t at = 0; at < end; ++at) {
      if (times[at] > most && !faulted.contains(at)) most = times[at];
    }
    return most;
  };
  Json result = {{"answers", answers},
                 {"own_max_early", own_max(size / 8)},
                 {"own_max", own_max(size)},
                 {"max", std::ranges::max(times)},
                 {"raw_max", slowest}};
  for (const auto& [name, rank] : {std::pair("p50", size / 2),

                                   {"p99.999", size - 1 - size / 100'000}}) {
    std::ranges::nth_element(times, times.begin() + static_cast<std::ptrdiff_t>(rank));
    result[name] = times[rank];
  }
  return result;
}

}  // namespace sufx::bench
