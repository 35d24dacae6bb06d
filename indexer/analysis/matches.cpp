// The queries are cut into stretches, and the index into trees, so that any `min_length` bytes of
// each lie within one. Then each stretch goes through each tree, and the fragments are joined.
// A tree is the last resort: its segments are first searched in the file, or their text scanned.
// Coverage alone never needs one.
#include "indexer/analysis/matches.h"

#include <deque>
#include <thread>
#include <utility>

#include "indexer/analysis/fragments.h"
#include "indexer/analysis/match_by_scan.h"
#include "indexer/analysis/match_in_place.h"
#include "indexer/analysis/match_stream.h"
#include "indexer/analysis/reference.h"
#include "indexer/base/error.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"

namespace sufx {
namespace {

constexpr std::uint64_t kLongestLeast = 64 << 20;
// For an index with at most this much text, all trees stay in memory.
constexpr std::uint64_t kMostKept = 192 << 20;
// The stretches per batch. Reloading each tree pays off only for a large batch.
constexpr std::size_t kSmallBatch = 64;
constexpr std::size_t kLargeBatch = 1024;
constexpr std::size_t kBytesPerStretch = 64;  // The overhead beyond its text.

}  // namespace

class MatchSearch::Work {
 public:
  Work(const IndexReader& index, const Options& options, Visit visit, VisitQuery visit_query)
      : index_(index),
        least_(static_cast<Depth>(options.min_length)),
        stretch_size_(std::max(options.stretch, 4 * std::size_t{least_})),
        visit_(std::move(visit)),
        visit_query_(std::move(visit_query)),
        trees_(cover_with_trees(index, least_, options.smallest_tree)),
        loaded_(trees_.size()),
        keeps_trees_(index.totals().text_bytes <= kMostKept),
        batch_size_(options.stretch * (keeps_trees_ ? kSmallBatch : kLargeBatch)),
        way_(options.way) {}

  void start(std::string name) {
    if (!queries_.empty()) close_stretch({open_.query + 1, 0, {}});
    queries_.push_back({std::move(name)});
  }

  void append(std::string_view text) {
    coverage_.total += text.size();
    queries_.back().bytes.total += text.size();
    while (!text.empty()) {
      const std::string_view taken = text.substr(0, stretch_size_ - open_.text.size());
      open_.text += taken;
      text.remove_prefix(taken.size());
      if (open_.text.size() < stretch_size_) return;
      const std::size_t done = stretch_size_ - (least_ - 1);
      close_stretch({open_.query, open_.offset + done, open_.text.substr(done)});
    }
  }

  Coverage finish() {
    is_last_batch_ = true;
    close_stretch({open_.query + 1, 0, {}});
    return coverage_;
  }

 private:
  struct OpenQuery {
    std::string name;
    Coverage bytes{};
    /// Without `visit_query_`, only the last range is kept.
    std::vector<Range> ranges{};
  };

  void close_stretch(Stretch next) {
    gathered_ += open_.text.size() + kBytesPerStretch;
    if (open_.text.size() >= least_) batch_.push_back(std::move(open_));
    open_ = std::move(next);
    if (gathered_ < batch_size_ && !is_last_batch_) return;
    if (!batch_.empty()) run_batch();
    batch_.clear();
    gathered_ = 0;
    fragments_.settle(open_.query, open_.offset, [this](const Fragment& match) { pass_on(match); });
    for (; first_query_ < open_.query && !queries_.empty(); ++first_query_) {
      const OpenQuery& query = queries_.front();
      coverage_.covered += query.bytes.covered;
      if (visit_query_) visit_query_({query.name, query.bytes, query.ranges});
      queries_.pop_front();
    }
  }

  void run_batch() {
    const MatchBatch batch{index_,     batch_,
                           least_,     visit_ ? MatchesWanted::kAll : MatchesWanted::kLongest,
                           fragments_, way_ != Way::kCheapest};
    const std::vector<Segment> segments =
        way_ == Way::kCheapest || way_ == Way::kInPlace ? match_in_place(batch) : index_.segments();
    std::vector<const TreeText*> left;
    for (const TreeText& tree : trees_) {
      const auto next = std::ranges::lower_bound(segments, tree.range.begin, {}, &Segment::start);
      if (tree.range.size() == 0 || (next != segments.end() && next->start < tree.range.end) ||
          tree.range.end > index_.unindexed().begin)
        left.push_back(&tree);
    }
    visit_ ? list_matches(batch, left) : cover_by_scan(batch, left);
  }

  void list_matches(const MatchBatch& batch, std::span<const TreeText* const> texts) {
    std::vector<Range> scanned;
    std::vector<std::size_t> streamed;
    for (const TreeText* const text : texts) {
      const auto tree = static_cast<std::size_t>(text - trees_.data());
      const bool needs_tree = text->range.size() == 0 || loaded_[tree] || way_ == Way::kTree;
      needs_tree ? streamed.push_back(tree) : scanned.push_back(text->range);
    }
    for (const Range& range : match_by_scan(batch, scanned)) {
      streamed.push_back(static_cast<std::size_t>(
          std::ranges::find(trees_, range, &TreeText::range) - trees_.begin()));
    }
    for (const std::size_t tree : streamed) run_through(tree);
  }

  void run_through(std::size_t tree) {
    std::optional<Reference>& reference = loaded_[tree];
    if (!reference) {
      std::vector<Part> parts = trees_[tree].parts(index_);
      if (parts.empty()) return;
      require_memory(
          size_of(parts) * kLoadBytesPerByte, "matching",
          "`sufx::compact` with `WriteOptions::segment_size` 16M makes an index's trees smaller");
      reference.emplace(index_, std::move(parts));
    }
    in_parallel(batch_.size(), available_cores(),
                [&, caller = std::this_thread::get_id()](std::size_t at) {
                  if (std::this_thread::get_id() == caller)
                    index_.monitor().report("matching", tree * batch_.size() + at,
                                            trees_.size() * batch_.size());
                  stream(batch_[at], *reference);
                });
    if (!keeps_trees_ || is_last_batch_) reference.reset();
  }

  void stream(const Stretch& stretch, const Reference& reference) {
    std::vector<Fragment> found;
    for_each_maximal_match(reference.tree(), stretch.text, least_,
                           [&](Position end, Depth length, Rank leaf) {
                             throw_if_stopped(index_.monitor().stop());
                             found.push_back(stretch.match(end, reference.end_of(leaf, length)));
                             if (found.size() == 4096) fragments_.add(std::exchange(found, {}));
                           });
    fragments_.add(found);
  }

  void pass_on(const Fragment& match) {
    OpenQuery& query = queries_[match.query - first_query_];
    if (query.ranges.empty() || query.ranges.back().end < match.begin) {
      if (!visit_query_) query.ranges.clear();
      query.ranges.push_back({match.begin, match.begin});
    }
    if (Range& last = query.ranges.back(); last.end < match.end())
      query.bytes.covered += match.end() - std::exchange(last.end, match.end());
    if (!visit_) return;
    auto known = documents_.find(match.part.document);
    if (known == documents_.end()) {
      const DocumentId id = match.part.document;
      known = documents_.emplace(id, index_.catalogue().document(id)).first;
    }
    visit_({query.name, match.begin, known->second.name, match.part.offset, match.part.size});
  }

  const IndexReader& index_;
  Depth least_;
  std::size_t stretch_size_;
  Visit visit_;
  VisitQuery visit_query_;
  std::vector<TreeText> trees_;
  std::deque<std::optional<Reference>> loaded_;
  bool keeps_trees_;
  std::size_t batch_size_;
  Way way_;

  std::deque<OpenQuery> queries_;  // From `first_query_` on.
  std::uint64_t first_query_ = 0;
  Stretch open_;
  std::vector<Stretch> batch_;
  std::size_t gathered_ = 0;
  bool is_last_batch_ = false;

  Fragments fragments_;
  std::map<DocumentId, Document> documents_;
  Coverage coverage_;
};

MatchSearch::MatchSearch(const IndexReader& index, const Options& options, Visit visit,
                         VisitQuery visit_query) {
  if (options.min_length == 0 || options.min_length > kLongestLeast) {
    throw Error("`MatchFinder::min_length` must be from 1 to 64M");
  }
  work_ = std::make_unique<Work>(index, options, std::move(visit), std::move(visit_query));
}

MatchSearch::~MatchSearch() = default;

void MatchSearch::start(std::string name) { work_->start(std::move(name)); }

void MatchSearch::append(std::string_view text) { work_->append(text); }

Coverage MatchSearch::finish() { return work_->finish(); }

}  // namespace sufx
