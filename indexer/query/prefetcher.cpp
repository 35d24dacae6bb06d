#include "indexer/query/prefetcher.h"

#include <algorithm>

#include "indexer/io/machine.h"

namespace sufx {
namespace {

constexpr std::size_t kCallsBeforeStart = 4;
constexpr std::size_t kWorthAThread = 16;  // Candidates.
constexpr std::size_t kMostFramesAhead = 64;

}  // namespace

std::shared_ptr<const FrameText> Prefetcher::frame_of(std::span<const Candidate> candidates,
                                                      std::size_t at) {
  if (++calls_ >= kCallsBeforeStart && stored_end_ == 0 &&
      candidates.size() - at >= kWorthAThread && available_cores() > 1) {
    queue_.use_threads(available_cores());
    stored_end_ = index_.catalogue().stored_end();
  }
  if (stored_end_ == 0) return nullptr;
  if (!pending_.empty() && pending_.front() < at) {  // The search has skipped some.
    restart();
    calls_ = kCallsBeforeStart;
  }
  next_ = std::max(next_, at + 1);
  // Topping up in bursts wakes the helpers seldom.
  const std::size_t window = std::min(calls_ - kCallsBeforeStart, kMostFramesAhead);
  if (pending_.size() <= window / 2) top_up(candidates, window);
  if (pending_.empty() || pending_.front() != at) return nullptr;
  pending_.pop_front();
  return queue_.take();
}

void Prefetcher::restart() {
  queue_.clear();
  pending_.clear();
  next_ = 0;
  last_ = {};
}

void Prefetcher::top_up(std::span<const Candidate> candidates, std::size_t window) {
  for (; pending_.size() < window && next_ < candidates.size(); ++next_) {
    const Candidate& candidate = candidates[next_];
    if (!candidate.certain || candidate.position() - last_.start < last_.size ||
        candidate.position() >= stored_end_ || !is_wanted_(candidate.document())) {
      continue;
    }
    last_ = index_.catalogue().frame_at(candidate.position());
    queue_.add([&file = index_.file(), frame = last_] { return FrameText::read(file, frame); });
    pending_.push_back(next_);
  }
}

}  // namespace sufx
