#include "indexer/query/searcher.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "indexer/base/error.h"
#include "indexer/query/confirm.h"
#include "indexer/query/near_search.h"
#include "indexer/query/regex_finder.h"
#include "indexer/text/folding.h"

namespace sufx {
namespace {

std::vector<Candidate> candidates_for(const IndexReader& index, const LiteralFinder& literals,
                                      PlanOptions options) {
  options.folds = literals.folds();
  const std::vector<std::string_view> patterns(literals.patterns().begin(),
                                               literals.patterns().end());
  return plan_find(index, patterns, options).candidates;
}

/// Gathers hits by their lines, and passes those on once they can get no more.
class LineGatherer {
 public:
  using Visit = std::function<Next(const Document&, const HitLines&)>;

  LineGatherer(TextReader& text, const Query& query, Wanted wanted, const Visit& visit)
      : text_(text),
        wants_hits_(wanted == Wanted::kAllHits),
        is_done_at_once_(!wants_hits_ && std::ranges::none_of(query.patterns, spans_lines)),
        visit_(visit) {}

  std::optional<std::uint64_t> add(const Document& document, const Hit& hit) {
    const bool is_same_document = document.id == document_.id;
    if (!is_same_document || hit.begin > open_.lines.end) {
      const Next next = close();
      if (next == Next::kNothing) return std::nullopt;
      if (next == Next::kDocument && is_same_document) return kNextDocument;
      if (!is_same_document) document_ = document;
      open_.lines = text_.line_at(document, hit.begin);
      open_.count = 1;
      is_open_ = true;
    }
    for (; open_.lines.end + 1 < hit.end; ++open_.count) {
      open_.lines.end = text_.end_of_line(document, open_.lines.end + 1);
    }
    if (wants_hits_ && hit.end > hit.begin &&
        (open_.hits.empty() || hit.begin >= open_.hits.back().end)) {
      make_room(open_.hits, "a line with so many hits", "`Index::hits` needs none of that");
      open_.hits.push_back(hit);
    }
    if (!is_done_at_once_) return 0;
    const Next next = close();
    if (next == Next::kNothing) return std::nullopt;
    return next == Next::kDocument ? kNextDocument : open_.lines.end + 1;
  }

  Next close() {
    if (!std::exchange(is_open_, false)) return Next::kResult;
    const Next next = visit_(document_, open_);
    open_.hits.clear();
    return next;
  }

 private:
  TextReader& text_;
  bool wants_hits_;
  bool is_done_at_once_;
  const Visit& visit_;
  Document document_;
  HitLines open_;
  bool is_open_ = false;
};

}  // namespace

void Searcher::find_literals(const Query& query, const HitVisitor& visit,
                             const std::function<bool(const Segment&)>& leaves_out) {
  const LiteralFinder finder(query);
  confirm(candidates_for(index_, finder, {.strategy = strategy_, .leaves_out = leaves_out}), finder,
          {index_, query}, scanned_, text_, visit);
}

void Searcher::find(std::string_view pattern,
                    const std::function<void(const Document&, std::uint64_t)>& visit,
                    const std::function<bool(const Segment&)>& leaves_out) {
  const Query query{{std::string(pattern)}};
  check_query(query);
  const auto each = [&](const Document& document, const Hit& hit) {
    visit(document, hit.begin);
    return 0;
  };
  find_literals(query, each, leaves_out);
}

void Searcher::find(const Query& query, Wanted wanted, const HitVisitor& visit) {
  check_query(query);
  if (query.patterns.empty()) return;
  if (query.is_regex) {
    const RegexFinder finder(index_, query, wanted);
    confirm(finder.required() != nullptr ? candidates_for(index_, *finder.required(), {strategy_})
                                         : plan_scan(index_).candidates,
            finder, {index_, query}, scanned_, text_, visit);
    return;
  }
  Query distinct = query;
  std::vector<std::string> all = std::exchange(distinct.patterns, {});
  std::vector<std::uint64_t> numbers;  // That the distinct patterns have in `query`.
  std::unordered_set<std::string> seen;
  for (std::size_t number = 0; number < all.size(); ++number) {
    std::string& pattern = all[number];
    std::string key = query.ignores_case ? FoldedText(pattern, query.unit).bytes() : pattern;
    if (!seen.insert(std::move(key)).second) continue;
    distinct.patterns.push_back(std::move(pattern));
    numbers.push_back(number);
  }
  const HitVisitor renumber = [&](const Document& document, Hit hit) {
    hit.pattern = numbers[hit.pattern];
    return visit(document, hit);
  };
  const HitVisitor& each = numbers.size() == query.patterns.size() ? visit : renumber;
  query.most_edits ? find_near(index_, distinct, wanted, strategy_, text_, each)
                   : find_literals(distinct, each);
}

void Searcher::find_lines(const Query& query, Wanted wanted,
                          const std::function<Next(const Document&, const HitLines&)>& visit) {
  LineGatherer gatherer(text_, query, wanted, visit);
  find(query, wanted,
       [&](const Document& document, const Hit& hit) { return gatherer.add(document, hit); });
  gatherer.close();
}

}  // namespace sufx
