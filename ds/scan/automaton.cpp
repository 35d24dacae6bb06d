#include "ds/scan/automaton.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <numeric>

namespace sufx {

Automaton::Automaton(std::span<const std::string> patterns, std::size_t dense_bytes) {
  build_trie(patterns);
  std::uint16_t classes = 0;
  for (const std::uint8_t label : std::span(labels_).subspan(1)) {
    if (classes_[label] == 0) classes_[label] = ++classes;
  }
  row_shift_ = static_cast<unsigned>(std::bit_width(classes));
  dense_ = static_cast<State>(
      std::clamp<std::size_t>(dense_bytes / sizeof(State) >> row_shift_, 1, labels_.size()));
  rows_.resize(std::size_t{dense_} << row_shift_);
  for (State state = 0; state < labels_.size(); ++state) link(state);
}

void Automaton::build_trie(std::span<const std::string> patterns) {
  std::vector<std::uint32_t> order(patterns.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(order, {},
                           [&](std::uint32_t at) -> const std::string& { return patterns[at]; });
  // Queues each unexpanded state as the patterns that begin with its string, and its depth.
  std::deque<std::pair<std::span<const std::uint32_t>, std::size_t>> pending = {{order, 0}};
  labels_.push_back(0);
  for (; !pending.empty(); pending.pop_front()) {
    std::span<const std::uint32_t> below = pending.front().first;
    const std::size_t depth = pending.front().second;
    const auto ends_here = [&] {
      return !below.empty() && patterns[below.front()].size() == depth;
    };
    patterns_.push_back(ends_here() ? below.front() : 0);
    nodes_.push_back({static_cast<State>(labels_.size()), 0,
                      ends_here() ? static_cast<State>(nodes_.size()) : 0});
    while (ends_here()) below = below.subspan(1);
    while (!below.empty()) {
      const char label = patterns[below.front()][depth];
      const auto end = std::ranges::partition_point(
          below, [&](std::uint32_t at) { return patterns[at][depth] == label; });
      labels_.push_back(static_cast<std::uint8_t>(label));
      pending.emplace_back(std::span(below.begin(), end), depth + 1);
      below = {end, below.end()};
    }
  }
  nodes_.push_back({static_cast<State>(labels_.size())});
}

// Computes the links of the children of `state`, and its dense row. Shallower states are done.
void Automaton::link(State state) {
  const auto row = [this](State of) { return rows_.begin() + (std::ptrdiff_t{of} << row_shift_); };
  const State failure = nodes_[state].failure;
  if (state > 0 && state < dense_) std::copy(row(failure), row(failure + 1), row(state));
  for (State child = nodes_[state].first_child; child < nodes_[state + 1].first_child; ++child) {
    Node& node = nodes_[child];
    if (state > 0) node.failure = step(failure, labels_[child]) & ~kHasOutput;
    if (node.output == 0) node.output = nodes_[node.failure].output;
    if (state < dense_) row(state)[classes_[labels_[child]]] = marked(child);
  }
}

}  // namespace sufx
