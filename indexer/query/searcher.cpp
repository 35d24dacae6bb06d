#include "indexer/query/searcher.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "indexer/query/matcher.h"

namespace sufx {
namespace {

std::string_view checked(std::string_view pattern) {
  if (pattern.empty()) throw Error("the pattern is empty");
  return pattern;
}

}  // namespace

template <class Visit>
void Searcher::confirm(std::span<const Candidate> candidates, std::string_view pattern, Among among,
                       Visit visit) {
  Matcher matcher(pattern);
  std::optional<Document> document;
  for (const Candidate& candidate : candidates) {
    if (!document || document->id != candidate.document) {
      document = index_.catalogue().document(candidate.document);
    }
    if (among == Among::kLive && !document->is_live()) continue;
    if (candidate.certain) {
      visit(*document, candidate.begin, candidate);
      continue;
    }
    matcher.reset();
    std::uint64_t offset = candidate.begin;
    const std::uint64_t end = std::min(candidate.end + pattern.size() - 1, document->size);
    text_.read(document->id, offset, end, [&](std::string_view piece) {
      matcher.feed(piece, [&](std::size_t at) {
        visit(*document, offset + at - pattern.size(), candidate);
      });
      offset += piece.size();
    });
  }
}

std::uint64_t Searcher::count(std::string_view pattern) {
  Plan plan = plan_count(index_, checked(pattern), strategy_);
  std::ranges::sort(plan.candidates, {}, &Candidate::position);
  std::ranges::sort(plan.excess, {}, &Candidate::position);
  std::uint64_t total = plan.counted;
  confirm(plan.candidates, pattern, Among::kLive, [&](const auto&...) { ++total; });
  confirm(plan.excess, pattern, Among::kAll, [&](const auto&...) { --total; });
  return total;
}

// Documents that grew side by side lie interleaved, and reading each in turn would pass over the
// stream once for each. One pass in the stream's own order first drops the candidates in vain.
std::vector<Candidate> Searcher::propose(std::string_view pattern) {
  std::vector<Candidate> candidates = plan_find(index_, checked(pattern), strategy_).candidates;
  std::size_t passes = 1;
  for (std::size_t at = 1; at < candidates.size(); ++at) {
    if (candidates[at].position + Frame::kLargest < candidates[at - 1].position) ++passes;
  }
  if (passes <= 4) return candidates;
  std::ranges::sort(candidates, {}, &Candidate::position);
  std::vector<Candidate> fruitful;
  const Candidate* last = nullptr;
  confirm(candidates, pattern, Among::kLive,
          [&](const Document&, std::uint64_t, const Candidate& from) {
            if (std::exchange(last, &from) != &from) fruitful.push_back(from);
          });
  std::ranges::sort(fruitful, {}, &Candidate::order);
  return fruitful;
}

void Searcher::find(std::string_view pattern,
                    const std::function<void(const Document&, std::uint64_t)>& visit) {
  confirm(propose(pattern), pattern, Among::kLive,
          [&](const Document& document, std::uint64_t offset, const Candidate&) {
            visit(document, offset);
          });
}

void Searcher::find_lines(std::string_view pattern,
                          const std::function<void(const Document&, const Line&)>& visit) {
  DocumentId current;
  std::uint64_t unvisited = 0;  // Where the lines of `current` begin that have not been visited.
  const auto visit_lines = [&](const Document& document, std::uint64_t offset, const Candidate&) {
    if (document.id != current) unvisited = 0;
    current = document.id;
    while (unvisited < offset + pattern.size()) {
      const Line line = line_at(document, std::max(offset, unvisited));
      unvisited = line.end + 1;
      visit(document, line);
    }
  };
  confirm(propose(pattern), pattern, Among::kLive, visit_lines);
}

Line Searcher::line_at(const Document& document, std::uint64_t offset) {
  Line line{text_.line_number(document.id, offset), offset, offset};
  while (line.begin > 0) {
    const Passage passage = text_.passage_at(document.id, line.begin - 1);
    const std::size_t newline = passage.bytes.rfind('\n', line.begin - 1 - passage.offset);
    line.begin = passage.offset + (newline == std::string_view::npos ? 0 : newline + 1);
    if (newline != std::string_view::npos) break;
  }
  while (line.end < document.size) {
    const Passage passage = text_.passage_at(document.id, line.end);
    const std::size_t newline = passage.bytes.find('\n', line.end - passage.offset);
    line.end = passage.offset + std::min(newline, passage.bytes.size());
    if (newline != std::string_view::npos) break;
  }
  return line;
}

}  // namespace sufx
