#include "indexer/query/confirm.h"

#include <algorithm>

#include "indexer/parallel/task_queue.h"

namespace sufx {
namespace {

constexpr std::uint64_t kBlock = Frame::kLargest;
constexpr std::size_t kMostQueued = 16;
constexpr std::uint64_t kWorthThreads = 1 << 20;

/// A block of text, to be searched for the hits that begin in `starts`.
struct TextBlock {
  std::shared_ptr<const Document> document;
  Extent piece;
  std::uint64_t offset = 0;
  Range starts;
  std::vector<Passage> passages;
  std::vector<Hit> hits;

  void search(const Finder& finder) {
    std::string joined;
    if (passages.size() > 1) {
      joined.reserve(passages.back().end() - offset);
      for (const Passage& passage : passages) joined += passage.bytes;
    }
    hits = finder.find(passages.size() > 1 ? joined : passages[0].bytes, starts.begin - offset,
                       starts.end - offset);
  }
};

class Confirmation final : public HitStream {
 public:
  Confirmation(Plan plan, const Finder& finder, const SearchScope& scope)
      : HitStream(scope), plan_(std::move(plan)), finder_(finder), scanned_(scope.index) {}

  [[nodiscard]] std::uint64_t expected_hits() const override { return plan_.occurrences(); }

 private:
  /// Returns whether there is a candidate at `next_`, after asking the plan for more if need be.
  bool has_candidate() {
    while (next_ == candidates_.size()) {
      candidates_ = plan_.next(scope_.from);
      next_ = 0;
      if (candidates_.empty()) return false;
      prefetcher_.restart();
      drop_fruitless(candidates_, [this](const Candidate& each) { return is_fruitful(each); });
    }
    return true;
  }

  bool is_fruitful(const Candidate& candidate) {
    const std::shared_ptr<const Document>& document = look_up(candidate.document());
    if (!document || is_hit(candidate)) return document != nullptr;
    for (std::uint64_t at = std::max(candidate.begin, document->dropped.bytes);
         at < std::min(candidate.end, document->size);) {
      TextBlock block = read_block(document, candidate, at);
      block.search(finder_);
      if (!block.hits.empty()) return true;
      at = block.starts.end;
    }
    return false;
  }

  std::optional<Hit> produce() override {
    // A search for lines skips most hits of a common pattern, so this loop must be tight.
    const std::uint64_t from = document_ ? wanted_from(document_->id) : 0;
    while (taken_ < block_.hits.size() && block_.offset + block_.hits[taken_].begin < from)
      ++taken_;
    while (taken_ == block_.hits.size()) {
      if (!search_next_block()) return std::nullopt;
      document_ = block_.document;
      if (!block_.hits.empty()) scope_.text.expect(block_.piece);
      taken_ = handed_over_ = 0;
    }
    const Hit& hit = block_.hits[taken_++];
    const std::uint64_t begin = block_.offset + hit.begin;
    for (; handed_over_ < block_.passages.size() &&
           block_.passages[handed_over_].offset <= begin + kBlock;
         ++handed_over_)
      scope_.text.keep(block_.passages[handed_over_].source);
    return Hit{begin, block_.offset + hit.end, 0, hit.pattern};
  }

  /// Makes `block_` the next block with its hits, and returns false if there is none. A slow finder
  /// works on later blocks meanwhile, on other cores.
  bool search_next_block() {
    if (queue_.size() == 0) most_queued_ = kMostQueued;
    while (queue_.size() <= most_queued_ && has_candidate()) {
      const Candidate& candidate = candidates_[next_];
      if (done_.document != candidate.document()) done_ = {candidate.document(), 0};
      const std::shared_ptr<const Document> document = look_up(candidate.document());
      const std::uint64_t at =
          std::max({candidate.begin, done_.offset, wanted_from(candidate.document()),
                    document ? document->dropped.bytes : 0});
      if (!document || at >= std::min(candidate.end, document->size)) {
        ++next_;
        continue;
      }
      if (is_hit(candidate) && queue_.size() > 0) break;
      prefetch();
      if (is_hit(candidate)) {
        block_ = {.document = document,
                  .piece = candidate.piece,
                  .hits = {{at, at + candidate.size, 0, candidate.pattern}}};
        ++next_;
        return true;
      }
      const Range batch = plan_.progress();
      scope_.index.monitor().report("searching",
                                    batch.begin + batch.size() / candidates_.size() * next_,
                                    scope_.index.totals().kept().size());
      TextBlock block = read_block(document, candidate, at);
      const std::uint64_t size = block.starts.size();
      done_.offset = block.starts.end;
      searched_ += size;
      if (!finder_.is_slow() || searched_ < kWorthThreads) {
        block_ = std::move(block);
        block_.search(finder_);
        return true;
      }
      enqueue(std::move(block));
      if (size > kMostQueued * kBlock) most_queued_ = 0;  // Long lines are held one at a time.
    }
    if (queue_.size() == 0) return false;
    block_ = queue_.take();
    return true;
  }

  void prefetch() {
    const Candidate& candidate = candidates_[next_];
    if (!candidate.certain || (is_hit(candidate) && !is_read_)) return;
    if (const auto frame = prefetcher_.frame_of(candidates_, next_))
      (is_hit(candidate) ? scope_.text : scanned_).keep(frame);
  }

  void enqueue(TextBlock block) {
    if (searched_ - block.starts.size() < kWorthThreads) queue_.use_threads(available_cores());
    queue_.add([&finder = finder_, block = std::move(block)]() mutable {
      block.search(finder);
      return std::move(block);
    });
  }

  [[nodiscard]] bool is_hit(const Candidate& candidate) const {
    return candidate.certain && finder_.trusts_index();
  }

  /// Reads the text for a candidate's hits from `from` on, or as much of it as makes a block.
  TextBlock read_block(const std::shared_ptr<const Document>& document, const Candidate& candidate,
                       std::uint64_t from) {
    scanned_.expect(candidate.piece);
    Range starts{from, candidate.end};
    const std::optional<std::size_t> reach = finder_.reach();
    starts.end =
        std::min({starts.end, starts.begin + std::max(kBlock, reach.value_or(0)), document->size});
    Range read = starts;
    if (reach) {
      read.begin -= std::min(read.begin - document->dropped.bytes, kLongestCharacter);
      read.end = std::min(read.end + *reach - 1, document->size);
    } else {
      read.begin = scanned_.start_of_line(*document, read.begin);
      read.end = std::min(scanned_.end_of_line(*document, read.end - 1) + 1, document->size);
      require_memory(2 * (read.end - read.begin), "matching an expression on so long a line",
                     "a search without `Query::is_regex` needs none of that");
      starts = read;
    }
    TextBlock block{document, candidate.piece, read.begin, starts};
    for (std::uint64_t at = read.begin; at < read.end; at = block.passages.back().end()) {
      Passage& passage = block.passages.emplace_back(scanned_.passage_at(document->id, at));
      passage.bytes = passage.bytes.substr(at - passage.offset, read.end - at);
      passage.offset = at;
    }
    return block;
  }

  Plan plan_;
  std::vector<Candidate> candidates_;
  std::size_t next_ = 0;
  DocumentOffset done_;  // All of its document's hits before this are in earlier blocks.
  const Finder& finder_;
  TextReader scanned_;  // Separate from the caller's reader, to keep its read-ahead intact.
  std::uint64_t searched_ = 0;

  TextBlock block_;
  std::size_t taken_ = 0;        // The number of the block's hits already returned.
  std::size_t handed_over_ = 0;  // The number of its passages given to `scope_.text`.
  std::size_t most_queued_ = kMostQueued;
  TaskQueue<TextBlock> queue_;
};

}  // namespace

std::unique_ptr<HitStream> confirm(Plan plan, const Finder& finder, const SearchScope& scope) {
  return std::make_unique<Confirmation>(std::move(plan), finder, scope);
}

}  // namespace sufx
