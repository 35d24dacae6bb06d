// Measuring the general POLP, its parts and its tree.
#include <random>

#include "indexer/tree/general_tree.h"
#include "tools/bench/latency.h"
#include "tools/bench/ukkonen.h"

namespace sufx::bench {
namespace {

constexpr std::size_t kFirstSize = 1 << 12;
constexpr std::size_t kLastSize = 1 << 24;

/// The most steps of any one insertion up to each size. `insert(node)` inserts after the node that
/// came as that one, and returns the steps so far.
template <class Insert>
Json worst_steps(const std::string& habit, Insert insert) {
  std::mt19937_64 random(1);
  Json worst;
  std::uint64_t most = 0;
  std::uint64_t before = 0;
  for (std::size_t size = 1, next = kFirstSize; size < kLastSize;) {
    // The one node lies among a thousand that came at random.
    const bool is_random = habit == "random" || (habit == "one" && size < 1000);
    const std::uint64_t steps = insert(is_random ? random() % size : habit == "one" ? 500 : 0);
    most = std::max(most, steps - std::exchange(before, steps));
    if (++size < next) continue;
    worst.push_back(most);
    next *= 8;
  }
  return worst;
}

/// By Zipf's law, the k-th token is 1/k as likely as the first.
std::u32string random_tokens(std::size_t size, std::uint32_t alphabet, bool is_zipf) {
  std::mt19937_64 random(1);
  std::vector<double> weights;
  while (is_zipf && weights.size() < alphabet)
    weights.push_back(1 / static_cast<double>(weights.size() + 1));
  std::discrete_distribution<std::uint32_t> zipf(weights.begin(), weights.end());
  std::u32string tokens(size, 0);
  for (char32_t& token : tokens)
    token = static_cast<char32_t>(is_zipf ? zipf(random) : random() % alphabet);
  return tokens;
}

template <class Make, class Append>
Json measure_tree(bool each_append, std::size_t size, Make make, Append append) {
  if (each_append) return measure_latency(size, make, append);
  const auto start = Clock::now();
  auto tree = make();
  for (std::size_t at = 0; at < size; ++at) append(tree, at);
  return {{"seconds", seconds_since(start)}, {"answers", answers_of(tree)}};
}

}  // namespace

Json count_steps(const std::string& structure, const std::string& habit) {
  if (structure == "labels") {
    LabelledList list;
    std::vector<LabelledList::Item*> items{&list.head()};
    return worst_steps(habit, [&](std::size_t node) {
      items.push_back(&list.insert_after(*items[node]));
      return list.steps();
    });
  }
  if (structure == "order") {
    OrderList list;
    return worst_steps(habit, [&](std::size_t node) {
      list.insert_after(static_cast<Handle>(node));
      return list.steps();
    });
  }
  GeneralPolp polp;
  std::mt19937 random(2);
  return worst_steps(habit, [&](std::size_t node) {
    polp.join(polp.insert_after(static_cast<Handle>(node)), static_cast<Subset>(random() % 4));
    return polp.steps();
  });
}

// Each time is the lesser of two runs, which leaves out what the machine did meanwhile.
Json time_splits() {
  constexpr std::size_t kSize = 1 << 22;
  std::vector<float> times(kSize, 1);
  std::vector<bool> splits(kSize);
  for (int run = 0; run < 2; ++run) {
    GeneralPolp polp;
    std::mt19937 random(2);
    for (std::size_t at = 0; at < kSize; ++at) {
      const auto node = static_cast<Handle>(random() % polp.size());
      const std::size_t chunks = polp.order().chunks();
      const auto start = Clock::now();
      polp.join(polp.insert_after(node), static_cast<Subset>(random() % 4));
      times[at] = std::min(times[at], static_cast<float>(seconds_since(start)));
      splits[at] = polp.order().chunks() > chunks;
    }
  }
  Json result;
  for (const bool with_split : {false, true}) {
    std::vector<float> own;
    for (std::size_t at = 0; at < kSize; ++at) {
      if (splits[at] == with_split) own.push_back(times[at]);
    }
    std::ranges::sort(own);
    const auto slower = own.end() - std::ranges::upper_bound(own, 10e-6F);
    result.push_back({{"count", own.size()},
                      {"median", own[own.size() / 2]},
                      {"slow", slower},
                      {"max", own.back()}});
  }
  return result;
}

Json measure_tokens(const std::string& structure, const std::string& how, std::size_t size,
                    std::uint32_t alphabet, bool is_zipf) {
  const std::u32string tokens = random_tokens(size, alphabet, is_zipf);
  const bool each_append = how == "latency";
  if (structure == "whole") {
    return measure_tree(
        false, 1, [] { return GeneralTree(); },
        [&](auto& tree, std::size_t) { tree.append(tokens); });
  }
  if (structure == "ukkonen") {
    return measure_tree(
        each_append, size, [&] { return UkkonenTree<char32_t>(tokens); },
        [](auto& tree, std::size_t) { tree.extend(); });
  }
  return measure_tree(
      each_append, size, [] { return GeneralTree(); },
      [&](auto& tree, std::size_t at) {
        tree.append({&tokens[at], 1});
      });
}

}  // namespace sufx::bench
