#include "indexer/write/backlog.h"

#include <algorithm>
#include <span>
#include <utility>

namespace sufx {

void Backlog::push(Batch batch) {
  {
    const std::scoped_lock lock(mutex_);
    batches_.push_back(std::make_shared<const Batch>(std::move(batch)));
  }
  more_.notify_one();
}

std::shared_ptr<const Backlog::Batch> Backlog::front(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  more_.wait(lock, stop, [this] { return !batches_.empty(); });
  return stop.stop_requested() ? nullptr : batches_.front();
}

void Backlog::pop() {
  const std::scoped_lock lock(mutex_);
  batches_.pop_front();
}

void Backlog::clear() {
  const std::scoped_lock lock(mutex_);
  batches_.clear();
}

Backlog::Batches Backlog::batches() const {
  const std::scoped_lock lock(mutex_);
  return batches_;
}

std::uint64_t Backlog::waiting() const {
  const std::scoped_lock lock(mutex_);
  return batches_.empty() ? 0 : batches_.back()->end() - batches_.front()->end();
}

// The cut lies inside an extent, where the text alone says whether it splits a line.
Backlog::Tail Backlog::cut(std::uint64_t kept) {
  const std::scoped_lock lock(mutex_);
  if (batches_.empty()) return {};
  const std::uint64_t end = batches_.front()->end() + kept;
  const auto last = std::find_if(batches_.begin() + 1, batches_.end(),
                                 [end](const auto& batch) { return batch->end() >= end; });
  if (last == batches_.end() || (*last)->text.size() < 2) return {};
  Batch head = **last;
  const std::size_t newline = head.text.rfind('\n', head.text.size() - 2);
  std::size_t cut = newline == std::string::npos ? head.text.size() - 1 : newline + 1;
  while (cut > 0 && std::ranges::binary_search(head.starts, cut)) --cut;
  if (cut == 0) return {};

  Tail tail{{{0, head.text.substr(cut), {}, std::exchange(head.is_last, true)}},
            head.text[cut - 1] != '\n'};
  const auto later = std::ranges::lower_bound(head.starts, cut);
  for (const std::size_t start : std::span(later, head.starts.end()))
    tail.batches[0].starts.push_back(start - cut);
  head.starts.erase(later, head.starts.end());
  head.text.resize(cut);
  *last = std::make_shared<const Batch>(std::move(head));
  for (auto each = last + 1; each != batches_.end(); ++each)
    tail.batches.push_back(*std::exchange(*each, nullptr));
  batches_.erase(last + 1, batches_.end());
  return tail;
}

}  // namespace sufx
