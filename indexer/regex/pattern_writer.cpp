#include "indexer/regex/pattern_writer.h"

#include <algorithm>
#include <map>
#include <variant>

namespace sufx {
namespace {

class PatternWriter {
 public:
  explicit PatternWriter(const RegexTree& tree) : nodes_(tree.nodes) {}

  std::string write(std::span<const RegexNode::Id> branches) {
    pending_.emplace_back(choice_of(branches));
    while (!pending_.empty()) {
      const Pending next = std::move(pending_.back());
      pending_.pop_back();
      if (const auto* const text = std::get_if<std::string_view>(&next)) {
        pattern_ += *text;
      } else if (const auto& choice = std::get<Choice>(next); choice.size() == 1) {
        write_sequence(choice.front());
      } else {
        write_choice(choice);
      }
    }
    return std::move(pattern_);
  }

 private:
  /// The part of a sequence that is still to be written.
  using Tail = std::span<const RegexNode::Id>;
  using Choice = std::vector<Tail>;
  using Pending = std::variant<std::string_view, Choice>;

  /// Branches that begin with the leaf `head`, with that leaf removed. A branch that begins with no
  /// leaf forms its own factor, with a null `head`.
  struct Factor {
    const RegexNode* head;
    Choice tails;
  };

  [[nodiscard]] Choice choice_of(std::span<const RegexNode::Id> sequences) const {
    Choice choice;
    for (const RegexNode::Id sequence : sequences) choice.emplace_back(nodes_[sequence].parts);
    return choice;
  }

  /// Schedules `items` to be written next, in their order.
  void then(std::initializer_list<Pending> items) {
    pending_.insert(pending_.end(), std::rbegin(items), std::rend(items));
  }

  void write_sequence(Tail tail) {
    for (; !tail.empty() && nodes_[tail.front()].is_leaf(); tail = tail.subspan(1))
      pattern_ += nodes_[tail.front()].text;
    if (tail.empty()) return;
    const RegexNode& node = nodes_[tail.front()];
    if (node.kind == RegexNode::Kind::kAlternation) {
      then({choice_of(node.parts), Choice{tail.subspan(1)}});
    } else if (node.kind == RegexNode::Kind::kGroup) {
      then({node.text, Choice{Tail(node.parts)}, ")", Choice{tail.subspan(1)}});
    } else {
      then({"(?:", Choice{Tail(node.parts)}, ")", node.text, Choice{tail.subspan(1)}});
    }
  }

  void write_choice(const Choice& choice) {
    std::vector<Factor> factors = factor(choice);
    std::ranges::reverse(factors);
    const bool is_choice = factors.size() > 1;
    if (is_choice) pattern_ += "(?:(";
    std::string_view after = is_choice ? "))" : "";
    for (const auto& [head, tails] : factors) {
      then({head != nullptr ? std::string_view(head->text) : "", tails, after});
      after = ")|(";
    }
  }

  // A branch may join an earlier factor only if no branch in between can match at the same place.
  [[nodiscard]] std::vector<Factor> factor(const Choice& choice) const {
    std::vector<Factor> factors;
    std::map<char32_t, std::size_t> open;  // The trailing factors with disjoint symbols, by symbol.
    for (const Tail tail : choice) {
      if (tail.empty() || !nodes_[tail.front()].is_leaf()) {
        open.clear();
        factors.push_back({nullptr, {tail}});
        continue;
      }
      const RegexNode& head = nodes_[tail.front()];
      const auto shared = std::ranges::find_if(
          head.symbols, [&](char32_t symbol) { return open.contains(symbol); });
      const bool overlaps = shared != head.symbols.end();
      std::size_t at = overlaps ? open.at(*shared) : factors.size() - 1;
      if (factors.empty() || factors[at].head == nullptr || factors[at].head->text != head.text) {
        if (overlaps || head.symbols.empty()) open.clear();
        at = factors.size();
        factors.push_back({&head, {}});
        for (const char32_t symbol : head.symbols) open[symbol] = at;
      }
      factors[at].tails.push_back(tail.subspan(1));
    }
    return factors;
  }

  const std::vector<RegexNode>& nodes_;
  std::vector<Pending> pending_;  // A stack: the last item is written first.
  std::string pattern_;
};

}  // namespace

std::string write_pattern(const RegexTree& tree, std::span<const RegexNode::Id> branches) {
  return PatternWriter(tree).write(branches);
}

}  // namespace sufx
