#include "indexer/query/literal_finder.h"

#include <algorithm>

#include "indexer/text/words.h"

namespace sufx {
namespace {

bool has_edges(std::string_view text, const Hit& hit, Edges edges) {
  if (edges == Edges::kAnywhere) return true;
  const std::string_view before = text.substr(0, hit.begin);
  const std::string_view after = text.substr(hit.end);
  if (edges == Edges::kWords) return !ends_in_word(before) && !starts_in_word(after);
  return (before.empty() || before.back() == '\n') &&
         (after.empty() || after.front() == '\n' || after.starts_with("\r\n"));
}

}  // namespace

LiteralFinder::LiteralFinder(const Query& query) : edges_(query.edges), patterns_(query.patterns) {
  if (query.ignores_case) folds_ = query.unit;
  for (std::string& pattern : patterns_) {
    if (folds_) pattern = FoldedText(pattern, *folds_).bytes();
    reach_ = std::max(reach_, pattern.size() * (folds_ ? kMostUnfolding : 1));
    if (patterns_.size() <= kMostOneByOne) matchers_.emplace_back(pattern);
  }
  if (folds_ || edges_ != Edges::kAnywhere) reach_ += kLongestCharacter;
  if (matchers_.empty()) automaton_.emplace(patterns_);
}

Plan LiteralFinder::plan(const IndexReader& index, PlanOptions options) const {
  options.folds = folds_;
  return {index, {patterns_.begin(), patterns_.end()}, std::move(options)};
}

std::vector<Hit> LiteralFinder::find_all(std::string_view text) const {
  std::vector<Hit> hits;
  const auto add = [&](std::size_t end, std::size_t pattern) {
    hits.push_back({end - patterns_[pattern].size(), end, 0, pattern});
  };
  if (automaton_) automaton_->find(text, add);
  for (std::size_t pattern = 0; pattern < matchers_.size(); ++pattern) {
    matchers_[pattern].find(text, [&](std::size_t end) { add(end, pattern); });
  }
  if (patterns_.size() > 1) {
    std::ranges::sort(hits, {}, [](const Hit& hit) { return std::pair(hit.begin, hit.pattern); });
  }
  return hits;
}

std::vector<Hit> LiteralFinder::find(std::string_view text, std::size_t begin,
                                     std::size_t end) const {
  std::vector<Hit> hits;
  if (folds_) {
    const FoldedText folded(text, *folds_);
    hits = find_all(folded.bytes());
    for (Hit& hit : hits)
      hit = {folded.unfolded(hit.begin), folded.unfolded(hit.end), 0, hit.pattern};
  } else {
    hits = find_all(text);
  }
  std::erase_if(hits, [&](const Hit& hit) {
    return hit.begin < begin || hit.begin >= end || !has_edges(text, hit, edges_);
  });
  return hits;
}

LiteralFinder::Lines::Lines(const LiteralFinder& finder, std::string_view text)
    : finder_(finder), text_(text) {
  if (finder.folds_) folded_.emplace(text, *finder.folds_);
}

std::optional<std::size_t> LiteralFinder::Lines::next() {
  const std::string_view text = folded_ ? folded_->bytes() : text_;
  const auto end_by = [&](const auto& matcher) {
    const std::size_t end = matcher.first_end(text.substr(at_));
    return end == std::string_view::npos ? end : at_ + end;
  };
  std::size_t end = finder_.automaton_ ? end_by(*finder_.automaton_) : std::string_view::npos;
  for (std::size_t each = 0; each < finder_.matchers_.size(); ++each) {
    if (ends_[each] <= at_) ends_[each] = end_by(finder_.matchers_[each]);
    end = std::min(end, ends_[each]);
  }
  if (end == std::string_view::npos) return std::nullopt;
  at_ = std::min(text.find('\n', end - 1), text.size() - 1) + 1;
  return (folded_ ? folded_->unfolded(at_) : at_) - 1;
}

}  // namespace sufx
