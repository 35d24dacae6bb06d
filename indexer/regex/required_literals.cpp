// The analysis is one bottom-up pass. A node that matches only a few strings keeps them, and a
// sequence takes their cross product. Any other node keeps the rarest set that its parts require.
#include "indexer/regex/required_literals.h"

#include <algorithm>
#include <utility>

#include "indexer/text/folding.h"

namespace sufx {
namespace {

constexpr std::size_t kShortestLiteral = 3;
constexpr std::size_t kMostProducts = 16;

using Strings = std::vector<std::string>;

/// What is known of a node's matches. An empty set means that nothing is known.
struct MatchFacts {
  /// Each match begins with one of these strings, and also ends with one of them.
  Strings ends;
  /// Whether each match is one of `ends`.
  bool is_exact = false;
  /// Each match contains one of these strings.
  Strings required;
};

/// Replaces `heads` by its cross product with `tails`. Returns false, and changes nothing, if
/// `tails` is empty or the product is too large.
bool multiply(Strings& heads, const Strings& tails) {
  if (tails.empty() || (tails.size() > 1 && heads.size() * tails.size() > kMostProducts))
    return false;
  if (tails.size() == 1) {
    for (std::string& head : heads) head += tails.front();
    return true;
  }
  for (const std::string& head : std::exchange(heads, {})) {
    for (const std::string& tail : tails) heads.push_back(head + tail);
  }
  return true;
}

/// Removes each string that has another as a prefix, since searching for the prefix finds both.
void drop_extensions(Strings& strings) {
  std::ranges::sort(strings);
  Strings kept;
  for (std::string& string : strings) {
    if (kept.empty() || !string.starts_with(kept.back())) kept.push_back(std::move(string));
  }
  strings = std::move(kept);
}

class LiteralAnalysis {
 public:
  LiteralAnalysis(const RegexTree& tree, const Frequency& frequency)
      : tree_(tree), frequency_(frequency) {}

  Strings run() {
    for (const RegexNode& node : tree_.nodes) {
      facts_.push_back(facts_of(node));
      for (const RegexNode::Id part : node.parts) facts_[part] = {};
    }
    Strings required = of_choice(tree_.branches).required;
    drop_extensions(required);
    return required;
  }

 private:
  MatchFacts facts_of(const RegexNode& node) {
    using enum RegexNode::Kind;
    switch (node.kind) {
      case kListed:
        return {spellings(node.symbols), true};
      case kAssertion:
        return {{""}, true};
      case kSequence:
      case kGroup:
        return of_sequence(node.parts);
      case kAlternation:
        return of_choice(node.parts);
      case kRepeat:
        return of_repeat(node, facts_[node.parts.front()]);
      default:
        return {};
    }
  }

  [[nodiscard]] Strings spellings(const std::u32string& symbols) const {
    Strings all;
    for (const char32_t symbol : symbols) {
      const std::string bytes =
          bytes_of(tree_.folds ? fold(symbol, tree_.unit) : symbol, tree_.unit);
      if (std::ranges::count(all, bytes) == 0) all.push_back(bytes);
    }
    return all;
  }

  /// Replaces `required` by `offer` if the offered literals are long enough and rarer.
  void consider(Strings offer, Strings& required) const {
    if (offer.empty() || std::ranges::min(offer, {}, &std::string::size).size() < kShortestLiteral)
      return;
    drop_extensions(offer);
    const auto total = [this](const Strings& strings) {
      double sum = 0;
      for (const std::string& string : strings) sum += frequency_(string);
      return sum;
    };
    if (required.empty() || total(offer) < total(required)) required = std::move(offer);
  }

  MatchFacts of_sequence(std::span<const RegexNode::Id> parts) {
    MatchFacts whole{.is_exact = true};
    Strings run = {""};  // A match of the parts so far ends with one of these.
    for (const RegexNode::Id id : parts) {
      MatchFacts& part = facts_[id];
      const bool has_grown = multiply(run, part.ends);
      if (has_grown && part.is_exact) continue;
      whole.is_exact = false;
      consider(std::exchange(run, part.ends.empty() ? Strings{""} : part.ends), whole.required);
      consider(std::move(part.required), whole.required);
    }
    if (whole.is_exact) whole.ends = run;
    consider(std::move(run), whole.required);
    return whole;
  }

  MatchFacts of_choice(std::span<const RegexNode::Id> branches) {
    MatchFacts whole{.is_exact = true};
    bool each_requires = true;
    for (const RegexNode::Id id : branches) {
      MatchFacts& branch = facts_[id];
      whole.is_exact = whole.is_exact && branch.is_exact &&
                       whole.ends.size() + branch.ends.size() <= kMostProducts;
      each_requires = each_requires && !branch.required.empty();
      if (whole.is_exact) std::ranges::move(branch.ends, std::back_inserter(whole.ends));
      std::ranges::move(branch.required, std::back_inserter(whole.required));
    }
    if (!whole.is_exact) whole.ends.clear();
    if (!each_requires) whole.required.clear();
    return whole;
  }

  static MatchFacts of_repeat(const RegexNode& node, MatchFacts part) {
    if (node.least == 0) {
      if (node.most != 1 || !part.is_exact) return {};
      part.ends.emplace_back();
      return {std::move(part.ends), true};
    }
    if (!part.is_exact) return part;
    const Strings once = part.ends;
    std::uint32_t times = 1;
    while (times < node.least && multiply(part.ends, once)) ++times;
    part.is_exact = times == node.most;
    return part;
  }

  const RegexTree& tree_;
  const Frequency& frequency_;
  std::vector<MatchFacts> facts_;  // Indexed by node.
};

}  // namespace

std::vector<std::string> required_literals(const RegexTree& tree, const Frequency& frequency) {
  return LiteralAnalysis(tree, frequency).run();
}

}  // namespace sufx
