// The queries are cut into stretches, and the index into trees, so that any `min_length` bytes of
// each lie within one. Then each stretch goes through each tree, and the fragments are joined.
// A tree is the last resort: its segments are first searched in the file, or their text scanned.
// Coverage alone never needs one.
#include "indexer/analysis/stretch_matcher.h"

#include <algorithm>
#include <thread>
#include <utility>

#include "indexer/analysis/match_by_scan.h"
#include "indexer/analysis/match_in_place.h"
#include "indexer/analysis/match_stream.h"
#include "indexer/base/error.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"

namespace sufx {
namespace {

// For an index with at most this much text, all trees stay in memory.
constexpr std::uint64_t kMostKept = 192 << 20;
// The stretches per batch. Reloading each tree pays off only for a large batch.
constexpr std::size_t kSmallBatch = 64;
constexpr std::size_t kLargeBatch = 1024;
constexpr std::size_t kBytesPerStretch = 64;  // The overhead beyond its text.

}  // namespace

StretchMatcher::StretchMatcher(const IndexReader& index, const MatchSearch::Options& options,
                               MatchesWanted wanted, Visit visit, Settle settle)
    : index_(index),
      least_(static_cast<Depth>(options.of_user.min_length)),
      stretch_size_(std::max(options.stretch, 4 * std::size_t{least_})),
      wanted_(wanted),
      folds_bases_(options.of_user.dna),
      visit_(std::move(visit)),
      settle_(std::move(settle)),
      trees_(cover_with_trees(index, least_, options.smallest_tree)),
      loaded_(trees_.size()),
      keeps_trees_(index.totals().text_bytes <= kMostKept),
      batch_size_(options.stretch * (keeps_trees_ ? kSmallBatch : kLargeBatch)),
      way_(options.way) {}

void StretchMatcher::append(std::string_view text) {
  while (!text.empty()) {
    const std::string_view taken = text.substr(0, stretch_size_ - open_.text.size());
    open_.text += taken;
    text.remove_prefix(taken.size());
    if (open_.text.size() < stretch_size_) return;
    const std::size_t done = stretch_size_ - (least_ - 1);
    close_stretch({open_.query, open_.offset + done, open_.text.substr(done)});
  }
}

void StretchMatcher::finish() {
  is_last_batch_ = true;
  close_stretch({open_.query, 0, {}});
}

void StretchMatcher::close_stretch(Stretch next) {
  gathered_ += open_.text.size() + kBytesPerStretch;
  if (open_.text.size() >= least_) batch_.push_back(std::move(open_));
  open_ = std::move(next);
  if (gathered_ < batch_size_ && !is_last_batch_) return;
  if (!batch_.empty()) run_batch();
  batch_.clear();
  gathered_ = 0;
  fragments_.settle(open_.query, open_.offset, visit_);
  settle_(open_.query);
}

void StretchMatcher::run_batch() {
  const MatchBatch batch{index_,      batch_,     least_,
                         wanted_,     fragments_, way_ != MatchSearch::Way::kCheapest,
                         folds_bases_};
  const std::vector<Segment> segments =
      way_ == MatchSearch::Way::kCheapest || way_ == MatchSearch::Way::kInPlace
          ? match_in_place(batch)
          : index_.segments();
  std::vector<const TreeText*> left;
  for (const TreeText& tree : trees_) {
    const auto next = std::ranges::lower_bound(segments, tree.range.begin, {}, &Segment::start);
    if (tree.range.size() == 0 || (next != segments.end() && next->start < tree.range.end) ||
        tree.range.end > index_.unindexed().begin)
      left.push_back(&tree);
  }
  wanted_ == MatchesWanted::kAll ? list_matches(batch, left) : cover_by_scan(batch, left);
}

void StretchMatcher::list_matches(const MatchBatch& batch, std::span<const TreeText* const> texts) {
  std::vector<Range> scanned;
  std::vector<std::size_t> streamed;
  for (const TreeText* const text : texts) {
    const auto tree = static_cast<std::size_t>(text - trees_.data());
    const bool needs_tree =
        text->range.size() == 0 || loaded_[tree] || way_ == MatchSearch::Way::kTree;
    needs_tree ? streamed.push_back(tree) : scanned.push_back(text->range);
  }
  for (const Range& range : match_by_scan(batch, scanned)) {
    streamed.push_back(static_cast<std::size_t>(std::ranges::find(trees_, range, &TreeText::range) -
                                                trees_.begin()));
  }
  for (const std::size_t tree : streamed) run_through(tree);
}

void StretchMatcher::run_through(std::size_t tree) {
  std::optional<Reference>& reference = loaded_[tree];
  if (!reference) {
    std::vector<Part> parts = trees_[tree].parts(index_);
    if (parts.empty()) return;
    require_memory(
        size_of(parts) * kLoadBytesPerByte, "matching",
        "`sufx::compact` with `WriteOptions::segment_size` 16M makes an index's trees smaller");
    reference.emplace(index_, std::move(parts), folds_bases_);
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

void StretchMatcher::stream(const Stretch& stretch, const Reference& reference) {
  std::vector<Fragment> found;
  for_each_maximal_match(reference.tree(), stretch.text, least_,
                         [&](Position end, Depth length, Rank leaf) {
                           throw_if_stopped(index_.monitor().stop());
                           found.push_back(stretch.match(end, reference.end_of(leaf, length)));
                           if (found.size() == 4096) fragments_.add(std::exchange(found, {}));
                         });
  fragments_.add(found);
}

}  // namespace sufx
