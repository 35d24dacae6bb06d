// A query of DNA is two queries of the matcher: itself, and then its reverse complement.
#include "indexer/analysis/matches.h"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "ds/dna/bases.h"
#include "indexer/analysis/stretch_matcher.h"
#include "indexer/analysis/unique_matches.h"
#include "indexer/dna/record_names.h"
#include "indexer/io/machine.h"

namespace sufx {
namespace {

constexpr std::uint64_t kLongestLeast = 64 << 20;

/// Adds `range` to `ranges`, of which none begins after it, and returns how many bytes are new.
std::uint64_t cover(std::vector<Range>& ranges, Range range) {
  if (ranges.empty() || ranges.back().end < range.begin)
    ranges.push_back({range.begin, range.begin});
  const std::uint64_t end = ranges.back().end;
  return (ranges.back().end = std::max(end, range.end)) - end;
}

}  // namespace

class MatchSearch::Work {
 public:
  Work(const IndexReader& index, const Options& options, Visit visit, VisitQuery visit_query)
      : index_(index),
        options_(options.of_user),
        strands_(options_.dna == Strands::kBoth ? 2 : 1),
        visit_(std::move(visit)),
        visit_query_(std::move(visit_query)),
        names_(index, options_.notify),
        matcher_(
            index, options,
            visit_ || options_.unique ? MatchesWanted::kAll : MatchesWanted::kLongest,
            [this](const Fragment& match) { take(match); },
            [this](std::uint64_t query) { settle(query); }) {
    if (options_.dna) warn_of_line_breaks(index, {}, options_.notify);
  }

  void start(std::string name) {
    end_query();
    queries_.push_back({std::move(name)});
    is_open_ = true;
  }

  void append(std::string_view text) {
    coverage_.total += text.size();
    queries_.back().bytes.total += text.size();
    if (!options_.dna) return matcher_.append(text);
    if (const std::size_t size = bases_.size() + text.size();
        size > std::max(bases_.capacity(), kLongestLeast))
      require_memory(2 * size, "holding a query of DNA", "cut it into several records");
    bases_ += text;
  }

  Coverage finish() {
    end_query();
    matcher_.finish();
    return coverage_;
  }

 private:
  struct OpenQuery {
    std::string name;
    Coverage bytes{};
    /// Of a query that is not DNA, only the last range is kept unless `visit_query_` wants all.
    std::vector<Range> ranges{};
    std::vector<Range> reverse_ranges{};  // In offsets of the reverse complement.
  };

  struct Target {
    Document document;
    std::string_view record;
  };

  void end_query() {
    if (!std::exchange(is_open_, false)) return;
    if (!options_.dna) return matcher_.end_query();
    bases_.erase(bases_.find_last_not_of("\r\n") + 1);  // A final line ending is no base.
    coverage_.total -= std::exchange(queries_.back().bytes.total, bases_.size()) - bases_.size();
    if (options_.notify && bases_.find('\n') != std::string::npos) {
      std::exchange(options_.notify,
                    {})("warning: " + queries_.back().name +
                        ": this is text with line breaks, and no match spans those");
    }
    for (char& byte : bases_) byte = kBaseCodes[base_of(byte)];
    for (std::size_t strand = 0; strand < strands_; ++strand) {
      if (strand == 1) {
        std::ranges::reverse(bases_);
        for (char& byte : bases_) byte = kBaseCodes[complement(base_of(byte))];
      }
      append_bases();
      matcher_.end_query();
    }
    bases_.clear();
  }

  void append_bases() {
    for (std::string_view rest = bases_; !rest.empty();) {
      const std::size_t gap = std::min(rest.find(kBaseCodes[0]), rest.size());
      const std::size_t next = std::min(rest.find_first_not_of(kBaseCodes[0], gap), rest.size());
      matcher_.append(rest.substr(0, gap));
      if (next > gap) matcher_.skip(next - gap);
      rest.remove_prefix(next);
    }
  }

  void take(const Fragment& match) {
    if (!options_.unique) return pass_on(match);
    pass_on_unique(match.query);
    make_room(held_, "finding the unique matches", "raise `MatchFinder::min_length`");
    held_.push_back(match);
  }

  /// Does so if the matches that are held are of a query before `query`.
  void pass_on_unique(std::uint64_t query) {
    if (held_.empty() || held_.front().query >= query) return;
    keep_unique(held_);
    for (const Fragment& match : std::exchange(held_, {})) pass_on(match);
  }

  void pass_on(const Fragment& match) {
    OpenQuery& query = queries_[match.query / strands_ - first_query_];
    const bool is_reverse = match.query % strands_ == 1;
    if (is_reverse) {
      cover(query.reverse_ranges, {match.begin, match.end()});
    } else {
      if (!visit_query_ && !options_.dna && query.ranges.size() > 1)
        query.ranges = {query.ranges.back()};
      query.bytes.covered += cover(query.ranges, {match.begin, match.end()});
    }
    if (!visit_) return;
    const auto& [document, record] = target_of(match.part.document);
    visit_({query.name, is_reverse ? query.bytes.total - match.end() : match.begin, document.name,
            match.part.offset, match.part.size, is_reverse, record,
            options_.dna ? query.bytes.total : 0, document.size});
  }

  const Target& target_of(DocumentId id) {
    const auto [known, is_new] = targets_.try_emplace(id);
    Target& target = known->second;
    if (is_new) {
      target.document = index_.catalogue().document(id);
      target.record = options_.dna ? names_.of(target.document.name) : target.document.name;
    }
    return target;
  }

  void settle(std::uint64_t next) {
    pass_on_unique(next);
    for (; first_query_ < next / strands_; ++first_query_) {
      OpenQuery& query = queries_.front();
      if (!query.reverse_ranges.empty()) join_strands(query);
      coverage_.covered += query.bytes.covered;
      if (visit_query_) visit_query_({query.name, query.bytes, query.ranges});
      queries_.pop_front();
    }
  }

  static void join_strands(OpenQuery& query) {
    std::vector<Range> all = std::exchange(query.ranges, {});
    for (const auto [begin, end] : query.reverse_ranges)
      all.push_back({query.bytes.total - end, query.bytes.total - begin});
    std::ranges::sort(all, {}, &Range::begin);
    query.bytes.covered = 0;
    for (const Range range : all) query.bytes.covered += cover(query.ranges, range);
  }

  const IndexReader& index_;
  MatchOptions options_;
  std::size_t strands_;
  Visit visit_;
  VisitQuery visit_query_;
  RecordNames names_;
  StretchMatcher matcher_;

  std::deque<OpenQuery> queries_;  // From `first_query_` on.
  std::uint64_t first_query_ = 0;
  bool is_open_ = false;
  std::string bases_;           // The open query, if it is DNA.
  std::vector<Fragment> held_;  // The matches of one query, if the unique ones are wanted.
  std::map<DocumentId, Target> targets_;
  Coverage coverage_;
};

MatchSearch::MatchSearch(const IndexReader& index, const Options& options, Visit visit,
                         VisitQuery visit_query) {
  if (options.of_user.min_length == 0 || options.of_user.min_length > kLongestLeast) {
    throw Error("`MatchFinder::min_length` must be from 1 to 64M");
  }
  work_ = std::make_unique<Work>(index, options, std::move(visit), std::move(visit_query));
}

MatchSearch::~MatchSearch() = default;

void MatchSearch::start(std::string name) { work_->start(std::move(name)); }

void MatchSearch::append(std::string_view text) { work_->append(text); }

Coverage MatchSearch::finish() { return work_->finish(); }

}  // namespace sufx
