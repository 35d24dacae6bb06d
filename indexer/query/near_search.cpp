#include "indexer/query/near_search.h"

#include <algorithm>
#include <deque>

#include "indexer/query/near_filter.h"
#include "indexer/query/near_matcher.h"

namespace sufx {
namespace {

constexpr std::uint64_t kStep = 32 << 10;
// From this many edits on, verifying a false candidate takes longer than filtering it first.
constexpr std::size_t kManyEdits = 16;

class NearSearch final : public HitStream {
 public:
  NearSearch(const SearchScope& scope, const NearPattern& pattern, Wanted wanted, Strategy strategy)
      : HitStream(scope),
        pattern_(pattern),
        excerpts_(choose_excerpts(scope.index, pattern_)),
        filter_(pattern_, excerpts_),
        matcher_(pattern_, wanted, [this](const Hit& hit) { found_.push_back(hit); }) {
    regions_ = regions(strategy);
    unscanned_ = {};
  }

  [[nodiscard]] std::uint64_t expected_hits() const override {
    std::uint64_t bytes = 0;
    for (const Candidate& region : regions_) bytes += region.end - region.begin;
    return bytes / pattern_.longest_hit();
  }

 private:
  std::optional<Hit> produce() override {
    while (found_.empty()) {
      if (!advance()) return std::nullopt;
    }
    const Hit hit = found_.front();
    found_.pop_front();
    return hit;
  }

  /// Does one small step, within one document. Returns false at the end.
  bool advance() {
    if (!windows_.empty()) {
      const Range window = std::exchange(windows_, windows_.subspan(1)).front();
      confirm({std::max(window.begin, region_.begin), std::min(window.end, region_.end)});
    } else if (unscanned_.begin < unscanned_.end) {
      scope_.index.monitor().report("searching", next_ - 1, regions_.size());
      windows_ = scan_step();
    } else if (next_ < regions_.size() &&
               (!is_open_ || regions_[next_].document() == document_->id)) {
      const Candidate& region = regions_[next_++];
      // An open document stays selected even if it is being skipped, until the matcher finishes it.
      is_open_ = is_open_ || select(region);
      if (!is_open_) return true;
      scope_.text.expect(region.piece);
      if (const auto frame = prefetcher_.frame_of(regions_, next_ - 1)) scope_.text.keep(frame);
      const bool is_narrow = region.certain && pattern_.most_edits() < kManyEdits;
      is_narrow ? confirm({region.begin, region.end}) : start_scan(region);
    } else if (std::exchange(is_open_, false)) {
      matcher_.finish(fed_ == document_->size);
      fed_ = 0;
    } else {
      return false;
    }
    return true;
  }

  /// Returns the offset before which hits are not wanted: the start of a line, or the newline
  /// before it if edges must be checked.
  [[nodiscard]] std::uint64_t unwanted() const {
    const std::uint64_t from = wanted_from(document_->id);
    return from - (from > 0 && from < document_->size && pattern_.margin() > 0 ? 1 : 0);
  }

  /// Returns disjoint ranges that contain every hit. Those that are not `certain` need a scan.
  std::vector<Candidate> regions(Strategy strategy) {
    PlanOptions options{strategy, filter_.cost(),     pattern_.folds(), {},
                        0,        scope_.query.takes, scope_.within};
    if (const std::optional<LoosePattern> loose = pattern_.loose()) {
      options.branch = [pattern = *loose](const StoredSegment& fm_index, std::int64_t budget,
                                          std::vector<Spelling>& found) {
        return branch(fm_index, pattern, budget, found);
      };
      options.longest_branched = pattern_.longest_hit();
    }
    std::vector<Candidate> all =
        Plan(scope_.index, excerpts_.parts, std::move(options)).rest({scope_.from.document, 0});
    for (Candidate& candidate : all) widen(candidate);
    drop_fruitless(all, [this](const Candidate& region) {
      if (region.certain || !select(region)) return region.certain;
      for (start_scan(region); unscanned_.begin < unscanned_.end;) {
        if (!scan_step().empty()) return true;
      }
      return false;
    });
    std::ranges::sort(all, {}, &Candidate::order);
    std::vector<Candidate> joined;
    for (const Candidate& next : all) {
      if (joined.empty() || joined.back().document() != next.document() ||
          joined.back().end < next.begin) {
        joined.push_back(next);
      }
      joined.back().end = std::max(joined.back().end, next.end);
      joined.back().certain = joined.back().certain && next.certain;
    }
    return joined;
  }

  /// Widens `candidate` from an excerpt's possible starts to all that a hit with it may cover.
  void widen(Candidate& candidate) const {
    std::uint64_t before = pattern_.longest_hit();
    std::uint64_t after = pattern_.longest_hit();
    if (candidate.certain && candidate.pattern == Lookup::kBranched) {
      after += candidate.size;
    } else if (candidate.certain) {
      const auto inside = static_cast<std::uint64_t>(excerpts_.parts[candidate.pattern].data() -
                                                     pattern_.text().data());
      before = inside + pattern_.most_growth();
      after -= inside;
    }
    candidate.begin -= std::min(candidate.begin, before);
    candidate.end += after;
  }

  /// Selects the region's document, and returns whether it is to be searched.
  bool select(const Candidate& region) {
    return (document_ = look_up(region.document())) != nullptr;
  }

  /// Moves `offset` back by at most four bytes, so that it splits no character and no CRLF.
  std::uint64_t boundary(std::uint64_t offset) {
    const Range kept = document_->kept();
    if (offset <= kept.begin || offset >= kept.end) return std::clamp(offset, kept.begin, kept.end);
    const std::uint64_t from = offset - std::min(offset - kept.begin, kLongestCharacter);
    const std::string_view around = scope_.text.view(document_->id, from, offset + 1, edge_);
    const std::size_t inside = boundary_near(around, offset - from);
    return from + inside - (around.substr(0, inside + 1).ends_with("\r\n") ? 1 : 0);
  }

  /// Returns a boundary at or just after the smaller of `end` and `begin + kStep`.
  std::uint64_t step(std::uint64_t begin, std::uint64_t end) {
    return boundary(std::min(begin + kStep, end) + kLongestCharacter);
  }

  void start_scan(const Candidate& region) {
    filter_.reset();
    region_ = {region.begin, region.end};
    unscanned_ = {boundary(region.begin), std::min(region.end, document_->size)};
  }

  /// Scans some more of the region, and returns the windows in which hits may lie.
  std::span<const Range> scan_step() {
    const std::uint64_t at = unscanned_.begin = std::max(unscanned_.begin, unwanted());
    if (at >= unscanned_.end) return {};
    unscanned_.begin = step(at, unscanned_.end);
    return filter_.feed(at, scope_.text.view(document_->id, at, unscanned_.begin, scanned_));
  }

  /// Feeds a window to the matcher, which treats windows that touch as one text.
  void confirm(Range window) {
    const std::uint64_t end = std::min(window.end, document_->size);
    if (end <= std::max(fed_, unwanted())) return;
    for (std::uint64_t at = boundary(window.begin);
         (at = std::max({at, fed_, unwanted()})) < end;) {
      if (at > fed_) matcher_.finish(false);
      if (at == document_->dropped.bytes) matcher_.begin_line(at);
      fed_ = step(at, end);
      matcher_.feed(at, scope_.text.view(document_->id, at, fed_, confirmed_));
    }
  }

  NearPattern pattern_;
  Excerpts excerpts_;
  NearFilter filter_;
  NearMatcher matcher_;
  std::vector<Candidate> regions_;
  std::size_t next_ = 0;

  bool is_open_ = false;  // Whether the matcher is in the middle of `document_`.
  Range region_;
  Range unscanned_;
  std::span<const Range> windows_;
  std::uint64_t fed_ = 0;  // The matcher has been fed the document up to this offset.
  std::deque<Hit> found_;
  TextBuffer edge_;
  TextBuffer scanned_;
  TextBuffer confirmed_;
};

/// The hits of several patterns, which are found pattern by pattern and then sorted.
class GatheredHits final : public HitStream {
 public:
  GatheredHits(const SearchScope& scope, std::span<const NearPattern> patterns, Wanted wanted,
               Strategy strategy)
      : HitStream(scope) {
    for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
      NearSearch search(scope, patterns[pattern], wanted, strategy);
      while (const std::optional<Hit> hit = search.next()) {
        make_room(all_, "sorting the hits of several patterns", "search for one at a time");
        all_.emplace_back(search.document()->id, Hit{hit->begin, hit->end, hit->edits, pattern});
      }
    }
    std::ranges::stable_sort(
        all_, {}, [](const auto& each) { return std::pair(each.first, each.second.begin); });
  }

  [[nodiscard]] std::uint64_t expected_hits() const override { return all_.size(); }

 private:
  std::optional<Hit> produce() override {
    while (next_ < all_.size()) {
      const auto& [document, hit] = all_[next_++];
      document_ = look_up(document);
      if (document_) return hit;
    }
    return std::nullopt;
  }

  std::vector<std::pair<DocumentId, Hit>> all_;
  std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<HitStream> find_near(const SearchScope& scope, Wanted wanted, Strategy strategy) {
  std::vector<NearPattern> patterns;
  for (const std::string& pattern : scope.query.patterns)
    patterns.emplace_back(pattern, scope.query);
  if (patterns.size() == 1)
    return std::make_unique<NearSearch>(scope, patterns[0], wanted, strategy);
  return std::make_unique<GatheredHits>(scope, patterns, wanted, strategy);
}

}  // namespace sufx
