#include "indexer/query/branching.h"

#include <algorithm>
#include <array>
#include <span>

#include "indexer/query/costs.h"

namespace sufx {
namespace {

constexpr std::size_t kLongestBranch = 64;  // A longer suffix is hardly rarer.

/// The search for one suffix of a pattern.
class SuffixFilter {
 public:
  /// All parts have `part` symbols, except that the last has the rest.
  SuffixFilter(const LoosePattern& pattern, std::size_t part, std::size_t first_part)
      : symbols_(std::span(pattern.symbols).subspan(first_part * part)),
        size_(std::min(symbols_.size(), kLongestBranch)),
        part_(part),
        most_edits_(pattern.most_edits - first_part),
        slack_(pattern.kinds == EditKinds::kAll ? most_edits_ : 0),
        has_characters_(pattern.has_characters) {}

  bool search(const StoredSegment& fm_index, std::int64_t& budget,
              std::vector<Spelling>& found) const {
    std::vector<Node> open = {{{{0, fm_index.size()}, 0}}};
    open[0].cells.fill(kDead);
    open[0].cells.at(slack_) = 0;
    while (!open.empty() && budget >= 0) {
      const Node node = open.back();
      open.pop_back();
      const std::vector<Symbol> letters = letters_after(node, fm_index);
      budget -= static_cast<std::int64_t>(kBytesPerStep + letters.size() * kBytesPerLetter);
      const std::vector<Interval> rows = fm_index.find_each(letters, node.path.entries);
      for (std::size_t at = 0; at < letters.size(); ++at) {
        if (rows[at].size() == 0) continue;
        const Node child = {{rows[at], node.path.size + 1}, advance(node, letters[at])};
        if (!is_live(child.cells)) continue;
        is_done(child) || (has_characters_ && letters[at] >= 0x80) ? found.push_back(child.path)
                                                                   : open.push_back(child);
      }
    }
    return budget >= 0;
  }

 private:
  static constexpr std::uint8_t kDead = 100;
  /// A band of a column of edit distances. After n bytes of text, cell c is for the suffix's first
  /// n + c - `slack_` symbols.
  using Cells = std::array<std::uint8_t, 2 * LoosePattern::kMostEdits + 2>;

  struct Node {
    Spelling path;
    Cells cells{};
  };

  static bool is_live(const Cells& cells) { return std::ranges::min(cells) < kDead; }

  [[nodiscard]] bool is_done(const Node& node) const {
    const std::size_t cell = size_ + slack_ - node.path.size;
    return cell <= 2 * slack_ && node.cells.at(cell) < kDead;
  }

  /// Without a `letter`, the text goes on with one that matches nothing.
  [[nodiscard]] Cells advance(const Node& node, std::optional<Symbol> letter) const {
    Cells next;
    next.fill(kDead);
    for (std::size_t cell = 0; cell <= 2 * slack_; ++cell) {
      const std::size_t last = node.path.size + cell - slack_;  // It wraps round below 0.
      if (last >= size_) continue;
      const bool matches =
          letter && symbols_[last].find(static_cast<char>(*letter)) != std::string::npos;
      const int edits =
          std::min({node.cells.at(cell) + (matches ? 0 : 1), node.cells.at(cell + 1) + 1,
                    cell > 0 ? next.at(cell - 1) + 1 : kDead});
      if (static_cast<std::size_t>(edits) <= std::min(last / part_, most_edits_))
        next.at(cell) = static_cast<std::uint8_t>(edits);
    }
    return next;
  }

  [[nodiscard]] std::vector<Symbol> letters_after(const Node& node,
                                                  const StoredSegment& fm_index) const {
    if (is_live(advance(node, std::nullopt))) return fm_index.letters_in(node.path.entries);
    std::vector<Symbol> letters;
    for (std::size_t cell = 0; cell <= 2 * slack_; ++cell) {
      if (node.cells.at(cell) == kDead) continue;
      for (const char byte : symbols_[node.path.size + cell - slack_]) {
        const auto letter = static_cast<Symbol>(byte);
        if (fm_index.has(letter) && std::ranges::count(letters, letter) == 0)
          letters.push_back(letter);
      }
    }
    return letters;
  }

  std::span<const std::string> symbols_;
  std::size_t size_;
  std::size_t part_;
  std::size_t most_edits_;
  std::size_t slack_;
  bool has_characters_;
};

}  // namespace

// The last part is twice as long as the others, since its filter has nothing more to go by.
bool branch(const StoredSegment& fm_index, const LoosePattern& pattern, std::int64_t& budget,
            std::vector<Spelling>& found) {
  if (pattern.most_edits > LoosePattern::kMostEdits) return false;
  const std::size_t part =
      std::max<std::size_t>(pattern.symbols.size() / (pattern.most_edits + 2), 1);
  for (std::size_t first = 0; first <= pattern.most_edits; ++first) {
    if (!SuffixFilter(pattern, part, first).search(fm_index, budget, found)) return false;
  }
  return true;
}

// The rows of two strings are either disjoint or nested.
void drop_nested(std::vector<Spelling>& found) {
  std::ranges::sort(found, {}, [](const Spelling& each) {
    return std::pair(each.entries.begin, ~each.entries.end);
  });
  Rank end = 0;
  std::erase_if(found, [&end](const Spelling& each) {
    return each.entries.end <= std::exchange(end, std::max(end, each.entries.end));
  });
}

}  // namespace sufx
