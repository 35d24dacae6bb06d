#include "indexer/lines/line_test.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "indexer/query/near_matcher.h"
#include "indexer/query/regex_finder.h"

namespace sufx {

/// Finds the hits of one set of patterns, of any kind, in a line.
class LineTest::Patterns {
 public:
  Patterns(const IndexReader& index, Query query, Wanted wanted) {
    check_query(query);
    if (!query.is_regex && !query.most_edits && std::ranges::any_of(query.patterns, spans_lines))
      throw Error(
          "a pattern that spans lines cannot go with choosing, ordering or following lines");
    if (query.patterns.empty()) return;
    if (query.is_regex) {
      finder_ = std::make_unique<RegexFinder>(index, query, wanted);
      return;
    }
    numbers_ = drop_repeated_patterns(query);
    if (!query.most_edits) {
      finder_ = std::make_unique<LiteralFinder>(query);
      return;
    }
    for (const std::string& pattern : query.patterns) {
      matchers_.emplace_back(near_.emplace_back(pattern, query), wanted,
                             [this, number = matchers_.size()](const Hit& hit) {
                               found_.push_back({hit.begin, hit.end, hit.edits, number});
                             });
    }
  }

  std::vector<Hit> find(std::string_view line) {
    if (finder_) found_ = finder_->find(line, 0, line.size());
    for (NearMatcher& matcher : matchers_) {
      matcher.feed(0, line);
      matcher.finish();
    }
    if (matchers_.size() > 1) std::ranges::stable_sort(found_, {}, &Hit::begin);
    for (Hit& hit : found_) hit.pattern = numbers_.empty() ? hit.pattern : numbers_[hit.pattern];
    return std::exchange(found_, {});
  }

 private:
  std::vector<std::uint64_t> numbers_;
  std::unique_ptr<Finder> finder_;
  std::deque<NearPattern> near_;
  std::deque<NearMatcher> matchers_;
  std::vector<Hit> found_;
};

LineTest::LineTest(const IndexReader& index, const Query& query, Wanted wanted) : query_(query) {
  if (query.since && query.until && *query.since > *query.until)
    throw Error("`Query::since` is after `Query::until`");
  const auto compile = [&](Query own) {
    own.notify = query.notify;
    return std::make_unique<Patterns>(index, std::move(own), Wanted::kLines);
  };
  if (!query.inverts) needs_.push_back(query_for(query.patterns, query));
  for (const std::string& pattern : query.required) needs_.push_back(query_for({pattern}, query));
  for (const Query& need : needs_) needed_.push_back(compile(need));
  if (query.inverts && !query.patterns.empty())
    unwanted_.push_back(compile(query_for(query.patterns, query)));
  if (!query.excluded.empty()) unwanted_.push_back(compile(query_for(query.excluded, query)));
  if (wanted == Wanted::kAllHits && !query.inverts)
    listed_ = std::make_unique<Patterns>(index, needs_[0], wanted);
}

LineTest::~LineTest() = default;

bool LineTest::passes(std::string_view line, std::size_t had) {
  for (std::size_t need = 0; need < needed_.size(); ++need) {
    if (need != had && needed_[need]->find(line).empty()) return false;
  }
  return std::ranges::all_of(unwanted_,
                             [line](const auto& each) { return each->find(line).empty(); });
}

std::vector<Hit> LineTest::hits(std::string_view line) {
  return listed_ ? listed_->find(line) : std::vector<Hit>();
}

}  // namespace sufx
