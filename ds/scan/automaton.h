// Finding many patterns in one pass, by Aho and Corasick's automaton.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sufx {

/// A trie of the patterns, level by level, with failure links. The states nearest the root, where a
/// scan mostly is, also have a row with every move. About 17 bytes for each byte of the patterns.
class Automaton {
 public:
  /// No pattern is empty, and together they have fewer than 2^31 bytes. Of equal ones only the
  /// first is found. `dense_bytes` is what the rows may take.
  explicit Automaton(std::span<const std::string> patterns, std::size_t dense_bytes = 16 << 20);

  /// Calls `found(end, pattern)` for each occurrence, by its end. O(1) amortized for each byte and
  /// each occurrence.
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

 private:
  using State = std::uint32_t;
  /// Is set in what `step` returns, if some pattern ends there.
  static constexpr State kHasOutput = State{1} << 31U;

  struct Node {
    State first_child = 0;
    State failure = 0;
    State output = 0;  // The longest end of its string that is a pattern. 0 for none.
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

  std::vector<Node> nodes_;  // And one more, for where the last one's children end.
  std::vector<std::uint8_t> labels_;
  std::vector<std::uint32_t> patterns_;
  std::array<std::uint16_t, 256> classes_{};  // The bytes of no pattern share 0.
  unsigned row_shift_ = 0;
  State dense_ = 1;
  std::vector<State> rows_;
};

}  // namespace sufx
