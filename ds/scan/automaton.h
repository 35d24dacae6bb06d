// Finding many patterns in one pass, by Aho and Corasick's automaton.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sufx {

/// A trie of the patterns in breadth-first order, with failure links. The states nearest the root,
/// where a scan spends most time, also have a dense row of all transitions. The trie takes about 17
/// bytes per pattern byte.
class Automaton {
 public:
  /// Patterns must be non-empty, and total fewer than 2^31 bytes. Of equal patterns only the first
  /// is reported. `dense_bytes` limits the memory of the dense rows.
  explicit Automaton(std::span<const std::string> patterns, std::size_t dense_bytes = 16 << 20);

  /// Calls `found(end, pattern)` for each occurrence, in order of `end`. O(1) amortized for each
  /// byte and each occurrence.
  template <class Found>
  void find(std::string_view text, Found found) const {
    State state = 0;
    for (std::size_t at = 0; at < text.size();) {
      state = step(state & ~kHasOutput, static_cast<std::uint8_t>(text[at++]));
      if ((state & kHasOutput) == 0) continue;
      for (State end = nodes_[state & ~kHasOutput].output; end != 0;
           end = nodes_[nodes_[end].failure].output) {
        found(at, patterns_[end]);
      }
    }
  }

  /// Returns where the first occurrence ends, or `npos`.
  [[nodiscard]] std::size_t first_end(std::string_view text) const {
    State state = 0;
    for (std::size_t at = 0; at < text.size();) {
      state = step(state, static_cast<std::uint8_t>(text[at++]));
      if ((state & kHasOutput) != 0) return at;
    }
    return std::string_view::npos;
  }

 private:
  using State = std::uint32_t;
  /// `step` sets this bit in its result if some pattern ends at that state.
  static constexpr State kHasOutput = State{1} << 31U;

  struct Node {
    State first_child = 0;
    State failure = 0;
    State output = 0;  // The state of the longest suffix that is a pattern, or 0.
  };

  [[nodiscard]] State marked(State state) const {
    return nodes_[state].output != 0 ? state | kHasOutput : state;
  }

  [[nodiscard]] State step(State state, std::uint8_t byte) const {
    for (; state >= dense_; state = nodes_[state].failure) {
      for (State child = nodes_[state].first_child; child < nodes_[state + 1].first_child;
           ++child) {
        if (labels_[child] == byte) return marked(child);
      }
    }
    return rows_[(std::size_t{state} << row_shift_) + classes_[byte]];
  }

  void build_trie(std::span<const std::string> patterns);
  void link(State state);

  std::vector<Node> nodes_;  // Ends with a sentinel, which bounds the last state's children.
  std::vector<std::uint8_t> labels_;
  std::vector<std::uint32_t> patterns_;
  std::array<std::uint16_t, 256> classes_{};  // Bytes that occur in no pattern share class 0.
  unsigned row_shift_ = 0;
  State dense_ = 1;
  std::vector<State> rows_;
};

}  // namespace sufx
