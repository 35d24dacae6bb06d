// Searching with edits: the segments propose where an excerpt of the pattern occurs, a scan takes
// over where that is too often, and the text round each place is confirmed by extensions.
#include <algorithm>

#include "indexer/query/near_filter.h"
#include "indexer/query/near_matcher.h"
#include "indexer/query/searcher.h"

namespace sufx {
namespace {

constexpr std::uint64_t kStep = 32 << 10;
// From here on, confirming a place in vain takes longer than scanning it first.
constexpr std::size_t kManyEdits = 16;

class NearSearch {
 public:
  /// Returns the offset before which no more hits of the document are wanted.
  using Found = std::function<std::uint64_t(const Document&, const Hit&)>;

  NearSearch(const Index& index, TextReader& text, const NearPattern& pattern,
             NearMatcher::Wanted wanted, Found found)
      : index_(index),
        text_(text),
        pattern_(pattern),
        excerpts_(choose_excerpts(index, pattern)),
        filter_(pattern, excerpts_),
        matcher_(pattern, wanted, [this, found = std::move(found)](const Hit& hit) {
          if (hit.begin >= unwanted_) unwanted_ = found(document_, hit);
        }) {}

  void run(Strategy strategy) {
    for (const Candidate& region : regions(strategy)) {
      if (region.document != document_.id) {
        matcher_.finish();
        fed_ = unwanted_ = 0;
      }
      if (!select(region)) continue;
      if (region.certain && pattern_.most_edits() < kManyEdits) {
        confirm({region.begin, region.end});
      } else {
        scan(region, [this](Window window) { confirm(window); });
      }
    }
    matcher_.finish();
  }

 private:
  /// Ranges that do not overlap, with every hit inside one. Those that are not certain need a scan.
  std::vector<Candidate> regions(Strategy strategy) {
    std::vector<Candidate> all =
        plan_find(index_, excerpts_.parts, {strategy, filter_.cost()}).candidates;
    for (Candidate& candidate : all) widen(candidate);
    drop_fruitless(all, [this](const Candidate& region) {
      bool has_window = region.certain;
      if (!has_window && select(region)) scan(region, [&](Window) { has_window = true; });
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

  /// Returns whether its document is live.
  bool select(const Candidate& region) {
    if (region.document != document_.id) document_ = index_.catalogue().document(region.document);
    return document_.is_live();
  }

  /// At most four bytes before `offset`, and neither inside a character nor inside a CRLF.
  std::uint64_t boundary(std::uint64_t offset) {
    if (offset == 0 || offset >= document_.size) return std::min(offset, document_.size);
    const std::uint64_t from = offset - std::min(offset, Character::kLongest);
    const std::string_view around = text_.view(document_.id, from, offset + 1, edge_);
    const std::size_t inside = boundary_near(around, offset - from);
    return from + inside - (around.substr(0, inside + 1).ends_with("\r\n") ? 1 : 0);
  }

  /// At least up to `end`, but no more than a step from `begin`.
  std::uint64_t step(std::uint64_t begin, std::uint64_t end) {
    return boundary(std::min(begin + kStep, end) + Character::kLongest);
  }

  template <class Visit>
  void scan(const Candidate& region, Visit visit) {
    const std::uint64_t end = std::min(region.end, document_.size);
    filter_.reset();
    for (std::uint64_t at = boundary(region.begin); (at = std::max(at, unwanted_)) < end;) {
      const std::uint64_t next = step(at, end);
      for (const Window window : filter_.feed(at, text_.view(document_.id, at, next, scanned_))) {
        visit({std::max(window.begin, region.begin), std::min(window.end, region.end)});
      }
      at = next;
    }
  }

  /// Windows that touch are one text to the matcher.
  void confirm(Window window) {
    const std::uint64_t end = std::min(window.end, document_.size);
    if (end <= std::max(fed_, unwanted_)) return;
    for (std::uint64_t at = boundary(window.begin); (at = std::max({at, fed_, unwanted_})) < end;) {
      if (at > fed_) matcher_.finish();
      fed_ = step(at, end);
      matcher_.feed(at, text_.view(document_.id, at, fed_, confirmed_));
    }
  }

  const Index& index_;
  TextReader& text_;
  const NearPattern& pattern_;
  Excerpts excerpts_;
  NearFilter filter_;
  NearMatcher matcher_;
  Document document_;
  std::uint64_t fed_ = 0;       // To the matcher.
  std::uint64_t unwanted_ = 0;  // Hits that begin before this.
  TextBuffer edge_;
  TextBuffer scanned_;
  TextBuffer confirmed_;
};

}  // namespace

void Searcher::find(const NearPattern& pattern,
                    const std::function<void(const Document&, const Hit&)>& visit) {
  NearSearch(index_, text_, pattern, NearMatcher::Wanted::kBestHits,
             [&](const Document& document, const Hit& hit) {
               visit(document, hit);
               return std::uint64_t{0};
             })
      .run(strategy_);
}

void Searcher::find_lines(const NearPattern& pattern,
                          const std::function<void(const Document&, const Line&)>& visit) {
  NearSearch(index_, text_, pattern, NearMatcher::Wanted::kLines,
             [&](const Document& document, const Hit& hit) {
               const Line line = text_.line_at(document, hit.begin);
               visit(document, line);
               return line.end + 1;
             })
      .run(strategy_);
}

}  // namespace sufx
