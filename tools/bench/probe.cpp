// The measurements that need a library and not a command. Each prints one JSON object.
//
//   sufx_probe ukkonen TEXT
//   sufx_probe divsufsort TEXT PATTERN...
//   sufx_probe reload INDEX
//   sufx_probe latency sufx|ukkonen TEXT
#include <divsufsort.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <span>

#include "indexer/read/load_tree.h"
#include "tools/bench/ukkonen.h"

namespace sufx::bench {
namespace {

using Clock = std::chrono::steady_clock;
using Json = nlohmann::json;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// On huge pages, as sufx has its own data.
class Text {
 public:
  explicit Text(const std::string& path) : bytes_(std::filesystem::file_size(path)) {
    if (!std::ifstream(path).read(bytes_.data(), std::ssize(bytes_)) || bytes_.size() < 8) {
      throw Error(path + ": cannot read 8 bytes or more");
    }
  }

  [[nodiscard]] std::string_view view() const { return {bytes_.data(), bytes_.size()}; }

 private:
  MappedArray<char> bytes_;
};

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

/// Times every append, in two runs. The lesser of a byte's two times keeps what the structure does
/// every time, and drops the moments when the process was not running.
template <class Make, class Append>
Json measure_latency(std::size_t size, Make make, Append append) {
  std::vector<std::uint32_t> times(size, UINT32_MAX);
  std::int64_t slowest = 0;
  Json answers;
  for (int run = 0; run < 2; ++run) {
    auto tree = make();
    auto before = Clock::now();
    for (std::size_t at = 0; at < size; ++at) {
      append(tree, at);
      const auto after = Clock::now();
      const std::int64_t time =
          std::chrono::nanoseconds(after - std::exchange(before, after)).count();
      times[at] = static_cast<std::uint32_t>(std::min<std::int64_t>(times[at], time));
      slowest = std::max(slowest, time);
    }
    answers = answers_of(tree);
  }
  Json result = {{"answers", answers},
                 {"max_early", std::ranges::max(std::span(times).first(size / 8))},
                 {"max", std::ranges::max(times)},
                 {"max_raw", slowest}};
  for (const auto& [name, rank] :
       {std::pair("p50", size / 2), {"p99.999", size - 1 - size / 100'000}}) {
    std::ranges::nth_element(times, times.begin() + static_cast<std::ptrdiff_t>(rank));
    result[name] = times[rank];
  }
  return result;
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
  if (mode == "reload") return reload(words.at(1));
  if (mode == "latency") return latency(words.at(1), Text(words.at(2)).view());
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
