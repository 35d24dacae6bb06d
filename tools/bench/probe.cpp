// The measurements that need a library and not a command. Each prints one JSON object.
//
//   sufx_probe ukkonen TEXT
//   sufx_probe divsufsort TEXT PATTERN...
//   sufx_probe reload INDEX
//   sufx_probe segment INDEX TEXT
//   sufx_probe sdsl plain|rrr TEXT FOLDER
//   sufx_probe latency sufx|ukkonen TEXT
//   sufx_probe touch
//   sufx_probe trickle TEXT INDEX
//   sufx_probe wfa2 quadratic|linear TEXT TEXT
//   sufx_probe sequences randomized|deterministic TEXT
//   sufx_probe steps labels|order|polp front|one|random
//   sufx_probe tokens sufx|ukkonen total|each SIZE ALPHABET
#include "tools/bench/probe.h"

#include <divsufsort.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <span>
#include <thread>

#include "indexer/read/load_tree.h"
#include "indexer/write/writer_core.h"
#include "tools/bench/latency.h"
#include "tools/bench/ukkonen.h"

namespace sufx::bench {
namespace {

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
  const IndexReader index = IndexReader::open(path);
  const PackedTree tree = load_tree(index, index.segments().at(0));
  return {{"seconds", seconds_since(start)}, {"answers", answers_of(tree)}};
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
  WriterCore writer(path);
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
        [](auto& tree, std::size_t) { tree.extend(); });
  }
  return measure_latency(
      text.size(), [] { return PackedTree(); },
      [&](PackedTree& tree, std::size_t at) { tree.append(text.substr(at, 1)); });
}

Json run(const std::vector<std::string>& words) {
  const std::string& mode = words.at(0);
  if (mode == "ukkonen") return build_ukkonen(Text(words.at(1)).view());
  if (mode == "divsufsort")
    return sort_suffixes(Text(words.at(1)).view(), std::span(words).subspan(2));
  if (mode == "touch") return touch_pages();
  if (mode == "trickle") return trickle(Text(words.at(1)).view(), words.at(2));
  if (mode == "reload") return reload(words.at(1));
  if (mode == "segment") return measure_segment(words.at(1), Text(words.at(2)).view());
  if (mode == "sdsl") return measure_sdsl(words.at(1), words.at(2), words.at(3));
  if (mode == "latency") return latency(words.at(1), Text(words.at(2)).view());
  if (mode == "sequences") return measure_sequences(words.at(1), Text(words.at(2)).view());
  if (mode == "wfa2")
    return align_with_wfa2(words.at(1), Text(words.at(2)).view(), Text(words.at(3)).view());
  if (mode == "counts")
    return count_patterns(words.at(1), words.at(2), static_cast<unsigned>(std::stoul(words.at(3))));
  if (mode == "drafts") return draft_tokens(Text(words.at(1)).view(), std::stoul(words.at(2)));
  if (mode == "work") return count_work(words.at(1), std::stoul(words.at(2)));
  if (mode == "brackets" || mode == "nest")
    return edit_brackets(Text(words.at(1)).view(), mode == "nest");
  if (mode == "squares") return edit_squares(Text(words.at(1)).view());
  if (mode == "splits") return time_splits();
  if (mode == "steps") return count_steps(words.at(1), words.at(2));
  if (mode == "tokens") {
    return measure_tokens(words.at(1), words.at(2), std::stoul(words.at(3)),
                          static_cast<std::uint32_t>(std::stoul(words.at(4))),
                          words.at(5) == "zipf");
  }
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
