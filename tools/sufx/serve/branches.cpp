#include "serve/branches.h"

#include <algorithm>
#include <cctype>
#include <queue>

namespace sufx::cli {
namespace {

bool is_of_word(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 || code == '_' || std::isalnum(code) != 0;
}

/// A candidate is finished once its count is of the occurrences at which its word ends.
struct Candidate : Continuation {
  bool is_finished = false;

  friend bool operator<(const Candidate& one, const Candidate& other) {
    return std::pair(one.count, one.text.size()) < std::pair(other.count, other.text.size());
  }
};

}  // namespace

// Counts only fall as a text grows, so a best-first search finishes the commonest first.
std::vector<Continuation> likely_words(const Index& index, const std::string& pattern) {
  constexpr std::size_t kMostWords = 5;
  constexpr std::size_t kLongestWord = 32;
  std::vector<Continuation> words;
  std::priority_queue<Candidate> candidates;
  candidates.push({});
  for (int lookups = 80; lookups > 0 && !candidates.empty() && words.size() < kMostWords;) {
    Candidate best = candidates.top();
    candidates.pop();
    if (best.is_finished || best.text.size() >= kLongestWord) {
      words.push_back(best);
      continue;
    }
    --lookups;
    const bool is_in_word = !best.text.empty() && is_of_word(best.text.back());
    for (const auto& [text, count] : index.next_symbols(pattern + best.text)) {
      const bool goes_on =
          is_of_word(text[0]) || (!is_in_word && best.text.size() < 3 && text[0] >= ' ');
      if (!goes_on) continue;
      candidates.push({{best.text + text, count}});
      best.count -= is_in_word ? count : 0;
    }
    if (is_in_word && best.count > 0) candidates.push({{best.text, best.count}, true});
  }
  return words;
}

Edge edge_after(const Index& index, const std::string& pattern, const Continuation& first) {
  constexpr std::size_t kLongestEdge = 24;
  Edge edge{first.text, first.count};
  while (edge.label.size() < kLongestEdge) {
    const std::vector<Continuation> next = index.next_symbols(pattern + edge.label);
    edge.goes_on = !next.empty();
    if (next.empty() || next[0].count < edge.count) break;
    edge.label += next[0].text;
  }
  return edge;
}

}  // namespace sufx::cli
