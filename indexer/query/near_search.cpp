#include "indexer/query/near_search.h"

#include <algorithm>

#include "indexer/query/hit_sink.h"
#include "indexer/query/near_filter.h"
#include "indexer/query/near_matcher.h"

namespace sufx {
namespace {

constexpr std::uint64_t kStep = 32 << 10;
// From here on, confirming a place in vain takes longer than scanning it first.
constexpr std::size_t kManyEdits = 16;

class NearSearch {
 public:
  NearSearch(const IndexReader& index, TextReader& text, const Query& query,
             const NearPattern& pattern, Wanted wanted, const HitVisitor& visit)
      : index_(index),
        text_(text),
        pattern_(pattern),
        excerpts_(choose_excerpts(index, pattern)),
        filter_(pattern, excerpts_),
        documents_(index, query),
        sink_(visit),
        matcher_(pattern, wanted, [this](const Hit& hit) { sink_.offer(*document_, hit); }) {}

  void run(Strategy strategy) {
    for (const Candidate& region : regions(strategy)) {
      if (sink_.is_done()) return;
      if (!document_ || region.document != document_->id) {
        end_window();
        fed_ = 0;
      }
      if (!select(region)) continue;
      if (region.certain && pattern_.most_edits() < kManyEdits) {
        confirm({region.begin, region.end});
      } else {
        scan(region, [this](Range window) { confirm(window); });
      }
    }
    end_window();
  }

 private:
  void end_window() { matcher_.finish(document_ && fed_ == document_->size); }
  /// Hits that begin before this are not wanted. It is the start of a line, whose newline is read.
  [[nodiscard]] std::uint64_t unwanted() const {
    const std::uint64_t from = sink_.wanted_from(document_->id);
    return from - (from > 0 && from < document_->size && pattern_.margin() > 0 ? 1 : 0);
  }

  /// Ranges that do not overlap, with every hit inside one. Those that are not certain need a scan.
  std::vector<Candidate> regions(Strategy strategy) {
    std::vector<Candidate> all =
        plan_find(index_, excerpts_.parts, {strategy, filter_.cost(), pattern_.folds()}).candidates;
    for (Candidate& candidate : all) widen(candidate);
    drop_fruitless(all, [this](const Candidate& region) {
      bool has_window = region.certain;
      if (!has_window && select(region)) scan(region, [&](Range) { has_window = true; });
      return has_window;
    });
    std::ranges::sort(all, {}, &Candidate::order);
    std::vector<Candidate> joined;
    for (const Candidate& next : all) {
      if (joined.empty() || joined.back().document != next.document ||
          joined.back().end < next.begin) {
        joined.push_back(next);
      }
      joined.back().end = std::max(joined.back().end, next.end);
      joined.back().certain = joined.back().certain && next.certain;
    }
    return joined;
  }

  /// From where an excerpt may start to all that a hit with it may cover.
  void widen(Candidate& candidate) const {
    std::uint64_t before = pattern_.longest_hit();
    std::uint64_t after = pattern_.longest_hit();
    if (candidate.certain) {
      const auto inside = static_cast<std::uint64_t>(excerpts_.parts[candidate.pattern].data() -
                                                     pattern_.text().data());
      before = inside + pattern_.most_growth();
      after -= inside;
    }
    candidate.begin -= std::min(candidate.begin, before);
    candidate.end += after;
  }

  /// Returns whether its document is to be searched.
  bool select(const Candidate& region) {
    return (document_ = documents_.at(region.document)) != nullptr;
  }

  /// At most four bytes before `offset`, and neither inside a character nor inside a CRLF.
  std::uint64_t boundary(std::uint64_t offset) {
    if (offset == 0 || offset >= document_->size) return std::min(offset, document_->size);
    const std::uint64_t from = offset - std::min(offset, Character::kLongest);
    const std::string_view around = text_.view(document_->id, from, offset + 1, edge_);
    const std::size_t inside = boundary_near(around, offset - from);
    return from + inside - (around.substr(0, inside + 1).ends_with("\r\n") ? 1 : 0);
  }

  /// At least up to `end`, but no more than a step from `begin`.
  std::uint64_t step(std::uint64_t begin, std::uint64_t end) {
    return boundary(std::min(begin + kStep, end) + Character::kLongest);
  }

  template <class Visit>
  void scan(const Candidate& region, Visit visit) {
    const std::uint64_t end = std::min(region.end, document_->size);
    filter_.reset();
    for (std::uint64_t at = boundary(region.begin); (at = std::max(at, unwanted())) < end;) {
      const std::uint64_t next = step(at, end);
      for (const Range window : filter_.feed(at, text_.view(document_->id, at, next, scanned_))) {
        visit({std::max(window.begin, region.begin), std::min(window.end, region.end)});
      }
      at = next;
    }
  }

  /// Windows that touch are one text to the matcher.
  void confirm(Range window) {
    const std::uint64_t end = std::min(window.end, document_->size);
    if (end <= std::max(fed_, unwanted())) return;
    for (std::uint64_t at = boundary(window.begin);
         (at = std::max({at, fed_, unwanted()})) < end;) {
      if (at > fed_) matcher_.finish(false);
      fed_ = step(at, end);
      matcher_.feed(at, text_.view(document_->id, at, fed_, confirmed_));
    }
  }

  const IndexReader& index_;
  TextReader& text_;
  const NearPattern& pattern_;
  Excerpts excerpts_;
  NearFilter filter_;
  DocumentCursor documents_;
  HitSink sink_;
  NearMatcher matcher_;
  std::shared_ptr<const Document> document_;
  std::uint64_t fed_ = 0;  // To the matcher.
  TextBuffer edge_;
  TextBuffer scanned_;
  TextBuffer confirmed_;
};

}  // namespace

void find_near(const IndexReader& index, const Query& query, Wanted wanted, Strategy strategy,
               TextReader& text, const HitVisitor& visit) {
  std::vector<NearPattern> patterns;
  for (const std::string& pattern : query.patterns) patterns.emplace_back(pattern, query);
  if (patterns.size() == 1)
    return NearSearch(index, text, query, patterns[0], wanted, visit).run(strategy);

  std::vector<std::pair<DocumentId, Hit>> all;
  for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
    const HitVisitor gather = [&](const Document& document, const Hit& hit) {
      make_room(all, "sorting the hits of several patterns", "search for one at a time");
      all.emplace_back(document.id, Hit{hit.begin, hit.end, hit.edits, pattern});
      return 0;
    };
    NearSearch(index, text, query, patterns[pattern], wanted, gather).run(strategy);
  }
  std::ranges::stable_sort(
      all, {}, [](const auto& each) { return std::pair(each.first, each.second.begin); });
  DocumentCursor documents(index, query);
  HitSink sink(visit);
  for (const auto& [document, hit] : all) sink.offer(*documents.at(document), hit);
}

}  // namespace sufx
