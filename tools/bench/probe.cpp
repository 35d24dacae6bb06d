// The measurements that need a library and not a command. Each prints one JSON object.
//
//   sufx_probe ukkonen TEXT
//   sufx_probe divsufsort TEXT PATTERN...
//   sufx_probe reload INDEX
//   sufx_probe latency sufx|ukkonen TEXT
//   sufx_probe touch
//   sufx_probe trickle TEXT INDEX
//   sufx_probe wfa2 quadratic|linear TEXT TEXT
//   sufx_probe sequences randomized|deterministic TEXT
#include "tools/bench/probe.h"

#include <divsufsort.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>
#include <span>
#include <thread>

#include "indexer/read/load_tree.h"
#include "indexer/write/writer.h"
#include "tools/bench/ukkonen.h"

namespace sufx::bench {
namespace {

Json answers_of(const UkkonenTree& tree) {
  return {{"distinct_substrings", tree.distinct_substrings()},
          {"longest_repeat", tree.longest_repeat()}};
}

Json answers_of(const SuffixTree& tree) {
  return {{"distinct_substrings", tree.figures().distinct_substrings},
          {"longest_repeat", tree.figures().longest_repeat}};
}

Json build_ukkonen(std::string_view text) {
  const auto start = Clock::now();
  UkkonenTree tree(text);
  for (std::size_t at = 0; at < text.size(); ++at) tree.extend();
  return {{"seconds", seconds_since(start)}, {"answers", answers_of(tree)}};
}

Json sort_suffixes(std::string_view text, std::span<const std::string> patterns) {
  const auto bytes = [](std::string_view view) {
    return reinterpret_cast<const sauchar_t*>(view.data());
  };
  const auto size = static_cast<saidx_t>(text.size());
  const auto start = Clock::now();
  const MappedArray<saidx_t> suffixes(text.size());
  if (divsufsort(bytes(text), suffixes.data(), size) != 0) throw Error("divsufsort failed");
  Json result = {{"seconds", seconds_since(start)}};
  for (const std::string& pattern : patterns) {
    result["answers"].push_back(sa_search(bytes(text), size, bytes(pattern),
                                          static_cast<saidx_t>(pattern.size()), suffixes.data(),
                                          size, nullptr));
  }
  return result;
}

Json reload(const std::string& path) {
  const auto start = Clock::now();
  const Index index = Index::open(path);
  const SuffixTree tree = load_tree(index, index.segments().at(0));
  return {{"seconds", seconds_since(start)}, {"answers", answers_of(tree)}};
}

std::int64_t page_faults() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_minflt;
}

/// Times every append, in two runs. The lesser of a byte's two times keeps what the structure does
/// every time, and drops the moments when the process was not running. A structure's *own* maximum
/// also leaves out the slow appends that were the first to touch a page, unless they took 20 ms.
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
  for (const auto& [name, rank] :
       {std::pair("p50", size / 2), {"p99.999", size - 1 - size / 100'000}}) {
    std::ranges::nth_element(times, times.begin() + static_cast<std::ptrdiff_t>(rank));
    result[name] = times[rank];
  }
  return result;
}

/// What the machine takes for the first write to a huge page, with no tree at all.
Json touch_pages() {
  const MappedArray<char> pages(std::size_t{1} << 30);
  std::vector<double> times;
  for (std::size_t at = 0; at < pages.size(); at += Mapping::kHugePage) {
    const auto start = Clock::now();
    pages[at] = 1;
    times.push_back(seconds_since(start));
  }
  return {{"min", std::ranges::min(times)}, {"max", std::ranges::max(times)}};
}

std::uint64_t bytes_written() {
  std::ifstream counters("/proc/self/io");
  std::string name;
  std::uint64_t count = 0;
  while (counters >> name >> count && name != "wchar:") {
  }
  return count;
}

/// Gives a real writer a line for each second of a clock that we turn by hand.
Json trickle(std::string_view text, const std::string& path) {
  Writer writer(path);
  writer.create("log");
  std::uint64_t largest = 0;
  for (auto now = Clock::now(); !text.empty();) {
    const std::size_t line = std::min(text.find('\n'), text.size() - 1) + 1;
    writer.append(text.substr(0, line));
    text.remove_prefix(line);
    while (writer.tick(now += std::chrono::seconds(1))) std::this_thread::yield();
    largest = std::max(largest, std::filesystem::file_size(path));
  }
  writer.finish();
  writer.tidy();
  return {{"largest", largest}, {"written", bytes_written()}};
}

Json latency(const std::string& structure, std::string_view text) {
  if (structure == "ukkonen") {
    return measure_latency(
        text.size(), [&] { return UkkonenTree(text); },
        [](UkkonenTree& tree, std::size_t) { tree.extend(); });
  }
  return measure_latency(
      text.size(), [] { return SuffixTree(); },
      [&](SuffixTree& tree, std::size_t at) { tree.append(text.substr(at, 1)); });
}

Json run(const std::vector<std::string>& words) {
  const std::string& mode = words.at(0);
  if (mode == "ukkonen") return build_ukkonen(Text(words.at(1)).view());
  if (mode == "divsufsort")
    return sort_suffixes(Text(words.at(1)).view(), std::span(words).subspan(2));
  if (mode == "touch") return touch_pages();
  if (mode == "trickle") return trickle(Text(words.at(1)).view(), words.at(2));
  if (mode == "reload") return reload(words.at(1));
  if (mode == "latency") return latency(words.at(1), Text(words.at(2)).view());
  if (mode == "sequences") return measure_sequences(words.at(1), Text(words.at(2)).view());
  if (mode == "wfa2")
    return align_with_wfa2(words.at(1), Text(words.at(2)).view(), Text(words.at(3)).view());
  throw Error("'" + mode + "' is not a measurement");
}

}  // namespace
}  // namespace sufx::bench

int main(int argc, char** argv) {
  try {
    std::cout << sufx::bench::run({argv + 1, argv + argc}) << '\n';
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "sufx_probe: " << error.what() << '\n';
    return 2;
  }
}
