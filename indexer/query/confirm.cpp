#include "indexer/query/confirm.h"

#include <algorithm>

#include "indexer/parallel/task_queue.h"

namespace sufx {
namespace {

constexpr std::uint64_t kBlock = Frame::kLargest;
constexpr std::size_t kMostQueued = 16;
constexpr std::uint64_t kWorthThreads = 1 << 20;

/// Some text, in which the hits are wanted that begin in one range.
struct TextBlock {
  std::shared_ptr<const Document> document;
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

class Confirmation {
 public:
  Confirmation(const Finder& finder, DocumentCursor documents, TextReader& scanned,
               TextReader& text)
      : finder_(finder), documents_(std::move(documents)), text_(text), scanned_(scanned) {}

  bool is_fruitful(const Candidate& candidate) {
    const std::shared_ptr<const Document>& document = documents_.at(candidate.document);
    if (!document || is_hit(candidate)) return document != nullptr;
    for (std::uint64_t at = candidate.begin; at < std::min(candidate.end, document->size);) {
      TextBlock block = read_block(document, {at, candidate.end});
      block.search(finder_);
      if (!block.hits.empty()) return true;
      at = block.starts.end;
    }
    return false;
  }

  void run(std::span<const Candidate> candidates, HitSink& sink) {
    DocumentId current;
    std::uint64_t done = 0;  // Of that document, all hits that begin before this.
    for (const Candidate& candidate : candidates) {
      if (sink.is_done()) return;
      if (std::exchange(current, candidate.document) != candidate.document) done = 0;
      const std::shared_ptr<const Document>& document = documents_.at(current);
      if (!document || candidate.end <= done) continue;
      if (is_hit(candidate)) {
        drain(0, sink);
        sink.offer(*document,
                   {candidate.begin, candidate.begin + candidate.size, 0, candidate.pattern});
        continue;
      }
      for (std::uint64_t at = 0;
           (at = std::max({candidate.begin, done, sink.wanted_from(current)})) <
           std::min(candidate.end, document->size);) {
        TextBlock block = read_block(document, {at, candidate.end});
        done = block.starts.end;
        search(std::move(block), sink);
      }
    }
    drain(0, sink);
  }

 private:
  [[nodiscard]] bool is_hit(const Candidate& candidate) const {
    return candidate.certain && finder_.trusts_index();
  }

  /// For the first of `starts`, or all.
  TextBlock read_block(const std::shared_ptr<const Document>& document, Range starts) {
    const std::optional<std::size_t> reach = finder_.reach();
    starts.end =
        std::min({starts.end, starts.begin + std::max(kBlock, reach.value_or(0)), document->size});
    Range read = starts;
    if (reach) {
      read.begin -= std::min(read.begin, Character::kLongest);
      read.end = std::min(read.end + *reach - 1, document->size);
    } else {
      read.begin = scanned_.start_of_line(document->id, read.begin);
      read.end = std::min(scanned_.end_of_line(*document, read.end - 1) + 1, document->size);
      require_memory(2 * (read.end - read.begin), "matching an expression on so long a line",
                     "a search without `Query::is_regex` needs none of that");
      starts = read;
    }
    TextBlock block{document, read.begin, starts};
    for (std::uint64_t at = read.begin; at < read.end; at = block.passages.back().end()) {
      Passage& passage = block.passages.emplace_back(scanned_.passage_at(document->id, at));
      passage.bytes = passage.bytes.substr(at - passage.offset, read.end - at);
      passage.offset = at;
    }
    return block;
  }

  void search(TextBlock block, HitSink& sink) {
    const std::uint64_t size = block.starts.end - block.starts.begin;
    searched_ += size;
    if (!finder_.is_slow() || searched_ < kWorthThreads) {
      block.search(finder_);
      return pass_on(block, sink);
    }
    if (searched_ - size < kWorthThreads) queue_.use_threads(available_cores());
    queue_.add([&finder = finder_, block = std::move(block)]() mutable {
      block.search(finder);
      return std::move(block);
    });
    drain(size > kMostQueued * kBlock ? 0 : kMostQueued, sink);
  }

  void drain(std::size_t left, HitSink& sink) {
    while (queue_.size() > left && !sink.is_done()) pass_on(queue_.take(), sink);
  }

  void pass_on(const TextBlock& block, HitSink& sink) {
    auto unshown = block.passages.begin();
    for (const Hit& hit : block.hits) {
      const std::uint64_t begin = block.offset + hit.begin;
      for (; unshown != block.passages.end() && unshown->offset <= begin + kBlock; ++unshown) {
        text_.keep(unshown->source);
      }
      sink.offer(*block.document, {begin, block.offset + hit.end, 0, hit.pattern});
    }
  }

  const Finder& finder_;
  DocumentCursor documents_;
  TextReader& text_;
  TextReader& scanned_;
  std::uint64_t searched_ = 0;
  TaskQueue<TextBlock> queue_;
};

}  // namespace

void confirm(std::vector<Candidate> candidates, const Finder& finder, DocumentCursor documents,
             TextReader& scanned, TextReader& text, const HitVisitor& visit) {
  Confirmation confirmation(finder, std::move(documents), scanned, text);
  drop_fruitless(candidates, [&](const Candidate& each) { return confirmation.is_fruitful(each); });
  HitSink sink(visit);
  confirmation.run(candidates, sink);
}

}  // namespace sufx
