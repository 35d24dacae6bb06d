// The calls that python_module.py makes from Python, made from C++.
#include <future>

#include "sufx/index.h"
#include "tools/bench/probe.h"

namespace sufx::bench {

Json count_patterns(const std::string& path, const std::string& lines, unsigned threads) {
  std::vector<std::string> patterns;
  std::ifstream file(lines);
  for (std::string line; std::getline(file, line);) patterns.push_back(line);
  const Index index(path);
  const auto count = [&](unsigned share) {
    std::uint64_t sum = 0;
    for (std::size_t at = share; at < patterns.size(); at += threads)
      sum += index.count(patterns[at]);
    return sum;
  };
  const auto start = Clock::now();
  // Even one share gets a thread: a process without threads skips its locks, as Python's cannot.
  std::vector<std::future<std::uint64_t>> shares;
  for (unsigned share = 0; share < threads; ++share)
    shares.push_back(std::async(std::launch::async, count, share));
  std::uint64_t sum = 0;
  for (auto& share : shares) sum += share.get();
  return {{"seconds", seconds_since(start)}, {"sum", sum}};
}

Json draft_tokens(std::string_view bytes, std::size_t timed) {
  const std::u32string_view tokens(reinterpret_cast<const char32_t*>(bytes.data()),
                                   bytes.size() / sizeof(char32_t));
  GeneralSuffixTree tree;
  tree.append(tokens.substr(0, tokens.size() - timed));
  double appending = 0;
  double drafting = 0;
  std::uint64_t sum = 0;
  for (const char32_t& token : tokens.substr(tokens.size() - timed)) {
    auto start = Clock::now();
    tree.append({&token, 1});
    appending += seconds_since(start);
    start = Clock::now();
    const GeneralSuffixTree::Draft draft = tree.draft();
    drafting += seconds_since(start);
    for (const char32_t symbol : draft.symbols) sum += symbol;
  }
  return {{"append", appending}, {"draft", drafting}, {"sum", sum}};
}

}  // namespace sufx::bench
