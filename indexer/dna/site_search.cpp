#include "indexer/dna/site_search.h"

#include <algorithm>
#include <tuple>

#include "ds/edit/hit_finder.h"
#include "indexer/parallel/in_parallel.h"
#include "indexer/query/branching.h"
#include "indexer/query/query.h"

namespace sufx {
namespace {

constexpr std::uint64_t kSiteScanCost = 4;  // As a multiple of an exact scan.
constexpr std::uint64_t kBasesPerTask = 64 << 10;
constexpr std::uint64_t kBasesPerBatch = 2 << 20;
constexpr std::uint64_t kBytesPerAlignedBase = 80;

std::vector<Bases> parse_codes(const std::string& pattern, std::uint64_t most_edits) {
  const std::string quoted = "the pattern '" + pattern.substr(0, 60) + "'";
  std::vector<Bases> codes(pattern.size());
  std::ranges::transform(pattern, codes.begin(), bases_of_code);
  if (const auto bad = std::ranges::find(codes, 0); bad != codes.end()) {
    const std::string_view rest =
        std::string_view(pattern).substr(static_cast<std::size_t>(bad - codes.begin()));
    throw Error(quoted + " has '" + std::string(rest.substr(0, first_symbol(rest).size)) +
                "', which is none of the IUPAC codes ACGTU RYSWKM BDHV N");
  }
  if (most_edits >= codes.size()) {
    throw Error("with so many edits " + quoted +
                " would match anything; allow fewer than its length, " +
                std::to_string(codes.size()));
  }
  return codes;
}

std::string letters_of(Bases set) {
  std::string letters;
  for (const char letter : std::string_view("ACGTUacgtu")) {
    if ((base_of(letter) & set) != 0) letters += letter;
  }
  return letters;
}

auto place_of(const Hit& hit) { return std::pair(hit.begin, hit.pattern); }

/// Joins the ranges of each pattern that overlap, and orders all by their starts.
std::vector<Hit> joined_ranges(std::vector<Hit> ranges) {
  std::ranges::sort(ranges, {},
                    [](const Hit& range) { return std::pair(range.pattern, range.begin); });
  std::vector<Hit> joined;
  for (const Hit& range : ranges) {
    if (joined.empty() || joined.back().pattern != range.pattern ||
        joined.back().end <= range.begin)
      joined.push_back(range);
    joined.back().end = std::max(joined.back().end, range.end);
  }
  std::ranges::sort(joined, {}, place_of);
  return joined;
}

}  // namespace

SiteSearch::SiteSearch(const IndexReader& index, const SiteQuery& query, Strategy strategy)
    : index_(index),
      strands_(query.strands == Strands::kBoth ? 2 : 1),
      most_edits_(query.most_edits),
      kinds_(query.kinds),
      takes_(query.takes) {
  check_patterns(query.patterns);
  for (const std::string& pattern : query.patterns) {
    std::vector<Bases> codes = parse_codes(pattern, most_edits_);
    longest_site_ = std::max(longest_site_, codes.size() + most_edits_);
    patterns_.push_back(codes);
    std::ranges::reverse(codes);
    std::ranges::transform(codes, codes.begin(), complement);
    if (strands_ == 2) patterns_.push_back(std::move(codes));
  }
  if (patterns_.empty()) return;
  plan_.emplace(index, std::vector<std::string_view>(),
                PlanOptions{.strategy = strategy,
                            .scan_cost = kSiteScanCost,
                            .takes = takes_,
                            .branch = std::bind_front(&SiteSearch::branch_all, this),
                            .longest_branched = longest_site_});
  const Plan::Work work = plan_->work();
  scanner_.emplace(
      patterns_, most_edits_, kinds_,
      work.bytes + 3 * longest_site_ * (work.occurrences + 64) + index.unindexed().size());
}

// The first patterns show whether the budget will do for all.
bool SiteSearch::branch_all(const StoredSegment& fm_index, std::int64_t budget,
                            std::vector<Spelling>& found) const {
  const std::int64_t share = budget / std::ssize(patterns_);
  std::int64_t left = budget / 8;
  for (const std::vector<Bases>& codes : patterns_) {
    throw_if_stopped(index_.monitor().stop());
    LoosePattern pattern{{}, most_edits_, kinds_};
    for (const Bases set : codes) pattern.symbols.push_back(letters_of(set));
    left += share - share / 8;
    if (!branch(fm_index, pattern, left, found)) return false;
  }
  return true;
}

bool SiteSearch::add_regions() {
  std::vector<Candidate> candidates = plan_ ? plan_->next({}) : std::vector<Candidate>();
  for (Candidate& candidate : candidates) {
    if (!candidate.certain) continue;
    candidate.end = candidate.begin + candidate.size;
    candidate.begin -= std::min(candidate.begin, longest_site_);
  }
  std::ranges::sort(candidates, {}, &Candidate::order);
  for (const Candidate& candidate : candidates) add_region(candidate);
  return !candidates.empty();
}

// A candidate may reach back before the regions of an earlier call only across a seam, and the
// plan has given those offsets already.
void SiteSearch::add_region(const Candidate& candidate) {
  if (!planned_ || planned_->id != candidate.document()) {
    planned_ = std::make_shared<const Document>(index_.catalogue().document(candidate.document()));
    wants_planned_ = planned_->is_live() && (!takes_ || takes_(planned_->name));
    planned_end_ = planned_->dropped.bytes;
  }
  const std::uint64_t end = wants_planned_ ? std::min(candidate.end, planned_->size) : 0;
  if (end <= planned_end_) return;
  const std::uint64_t begin = std::max(candidate.begin, std::exchange(planned_end_, end));
  if (regions_.empty() || regions_.back().document != planned_ ||
      regions_.back().starts.end < begin)
    regions_.push_back({planned_, {begin, end}});
  regions_.back().starts.end = end;
}

void SiteSearch::scan_regions() {
  std::vector<std::pair<Region, std::string>> tasks;
  std::uint64_t bytes = 0;
  while (!regions_.empty() && bytes < kBasesPerBatch) {
    Region& rest = regions_.front();
    const std::uint64_t begin = rest.starts.begin;
    rest.starts.begin =
        std::min(rest.starts.end, begin + std::max(kBasesPerTask, 4 * longest_site_));
    auto& [region, text] =
        tasks.emplace_back(Region{rest.document, {begin, rest.starts.begin}}, "");
    text_.read(region.document->id, begin,
               std::min(region.starts.end + longest_site_, region.document->size),
               [&whole = text](std::string_view piece) { whole += piece; });
    bytes += text.size();
    if (rest.starts.size() == 0) regions_.pop_front();
  }
  std::vector<std::vector<Hit>> hits(tasks.size());
  in_parallel(tasks.size(), bytes > kBasesPerTask ? available_cores() : 1, [&](std::size_t task) {
    throw_if_stopped(index_.monitor().stop());
    const Range starts = tasks[task].first.starts;
    hits[task] = scanner_->scan(tasks[task].second);
    std::erase_if(hits[task], [starts](const Hit& hit) { return hit.begin >= starts.size(); });
    for (Hit& hit : hits[task])
      hit = {starts.begin + hit.begin, starts.begin + hit.end, hit.edits, hit.pattern};
  });
  for (std::size_t task = 0; task < tasks.size(); ++task)
    take({tasks[task].first.document, std::move(hits[task])});
}

void SiteSearch::take(Found found) {
  if (found.hits.empty()) return;
  if (scanner_->finds_sites()) return found_.push_back(std::move(found));
  // A later task's ranges begin after those of this one do.
  if (ranges_.document != found.document || ranges_end_ <= found.hits.front().begin)
    settle_ranges();
  ranges_.document = found.document;
  for (const Hit& range : found.hits) {
    make_room(ranges_.hits, "choosing among so many sites", "allow fewer edits");
    ranges_.hits.push_back(range);
    ranges_end_ = std::max(ranges_end_, range.end);
  }
}

// Sites that overlap lie in one joined range, so each range has its own best ones.
void SiteSearch::settle_ranges() {
  Found best{ranges_.document, {}};
  ranges_end_ = 0;
  for (const Hit& range : joined_ranges(std::exchange(ranges_.hits, {}))) {
    throw_if_stopped(index_.monitor().stop());
    if (const std::uint64_t size = range.end - range.begin; size > kBasesPerBatch)
      require_memory(size * kBytesPerAlignedBase, "choosing among so many sites",
                     "allow fewer edits");
    std::u32string bases;
    text_.read(best.document->id, range.begin, range.end, [&](std::string_view piece) {
      for (const char byte : piece) bases += base_of(byte);
    });
    const std::vector<Bases>& codes = patterns_[range.pattern];
    const HitFinder finder({codes.begin(), codes.end()}, most_edits_, kinds_,
                           HitFinder::Likeness::kSharedBit);
    for (const Hit& hit : finder.best(bases))
      best.hits.push_back(
          {range.begin + hit.begin, range.begin + hit.end, hit.edits, range.pattern});
  }
  std::ranges::sort(best.hits, {}, place_of);
  if (!best.hits.empty()) found_.push_back(std::move(best));
}

std::optional<Site> SiteSearch::next() {
  if (!found_.empty() && taken_ == found_.front().hits.size()) {
    found_.pop_front();
    taken_ = 0;
  }
  while (found_.empty()) {
    if (plan_)
      index_.monitor().report("searching", plan_->progress().begin, index_.totals().kept().size());
    if (!regions_.empty()) {
      scan_regions();
    } else if (!add_regions()) {
      if (ranges_.hits.empty()) return std::nullopt;
      settle_ranges();
    }
  }
  const Found& first = found_.front();
  const Hit& hit = first.hits[taken_++];
  return Site{first.document->name,   {},        {hit.begin, hit.end},
              hit.pattern / strands_, hit.edits, hit.pattern % strands_ == 1};
}

}  // namespace sufx
