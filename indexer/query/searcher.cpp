#include "indexer/query/searcher.h"

#include <algorithm>
#include <optional>

#include "indexer/query/matcher.h"

namespace sufx {
namespace {

std::string_view checked(std::string_view pattern) {
  if (pattern.empty()) throw Error("the pattern is empty");
  return pattern;
}

}  // namespace

template <class Visit>
void Searcher::confirm(std::span<const Candidate> candidates, Matcher& matcher, Among among,
                       Visit visit) {
  std::optional<Document> document;
  for (const Candidate& candidate : candidates) {
    if (!document || document->id != candidate.document) {
      document = index_.catalogue().document(candidate.document);
    }
    if (among == Among::kLive && !document->is_live()) continue;
    if (candidate.certain) {
      visit(*document, candidate.begin);
      continue;
    }
    matcher.reset();
    std::uint64_t offset = candidate.begin;
    const std::uint64_t end = std::min(candidate.end + matcher.size() - 1, document->size);
    text_.read(document->id, offset, end, [&](std::string_view piece) {
      matcher.feed(piece, [&](std::size_t at) { visit(*document, offset + at - matcher.size()); });
      offset += piece.size();
    });
  }
}

std::uint64_t Searcher::count(std::string_view pattern) {
  Plan plan = plan_count(index_, checked(pattern), strategy_);
  std::ranges::sort(plan.candidates, {}, &Candidate::position);
  std::ranges::sort(plan.excess, {}, &Candidate::position);
  std::uint64_t total = plan.counted;
  Matcher matcher(pattern);
  confirm(plan.candidates, matcher, Among::kLive, [&](const auto&...) { ++total; });
  confirm(plan.excess, matcher, Among::kAll, [&](const auto&...) { --total; });
  return total;
}

std::vector<Candidate> Searcher::propose(std::string_view pattern, Matcher& matcher,
                                         const PlanOptions& options) {
  std::vector<Candidate> candidates = plan_find(index_, {&pattern, 1}, options).candidates;
  drop_fruitless(candidates, [&](const Candidate& candidate) {
    bool is_fruitful = false;
    confirm({&candidate, 1}, matcher, Among::kLive, [&](const auto&...) { is_fruitful = true; });
    return is_fruitful;
  });
  return candidates;
}

void Searcher::find(std::string_view pattern,
                    const std::function<void(const Document&, std::uint64_t)>& visit,
                    const std::function<bool(const Segment&)>& leaves_out) {
  Matcher matcher(checked(pattern));
  confirm(propose(pattern, matcher, {.strategy = strategy_, .leaves_out = leaves_out}), matcher,
          Among::kLive, visit);
}

void Searcher::find_lines(std::string_view pattern,
                          const std::function<void(const Document&, const Line&)>& visit) {
  DocumentId current;
  std::uint64_t unvisited = 0;  // Where the lines of `current` begin that have not been visited.
  const auto visit_lines = [&](const Document& document, std::uint64_t offset) {
    if (document.id != current) unvisited = 0;
    current = document.id;
    while (unvisited < offset + pattern.size()) {
      const Line line = text_.line_at(document, std::max(offset, unvisited));
      unvisited = line.end + 1;
      visit(document, line);
    }
  };
  Matcher matcher(checked(pattern));
  confirm(propose(pattern, matcher, {strategy_}), matcher, Among::kLive, visit_lines);
}

}  // namespace sufx
