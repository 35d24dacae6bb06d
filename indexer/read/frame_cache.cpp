#include "indexer/read/frame_cache.h"

#include <algorithm>

namespace sufx {

std::shared_ptr<const FrameText> FrameCache::find(std::uint64_t position) const {
  for (const auto& text : recent_) {
    if (text && text->frame.start <= position && position < text->frame.end()) return text;
  }
  const auto kept = kept_.upper_bound(position);
  return kept != kept_.end() && kept->second->frame.start <= position ? kept->second : nullptr;
}

void FrameCache::add(std::shared_ptr<const FrameText> text) {
  if (seen_.size() == 1 << 20) seen_.clear();
  // A full cache evicts nothing: frames recur in cycles, so the oldest is needed soonest.
  if (!seen_.insert(text->frame.start).second && kept_bytes_ < kMostBytes) {
    kept_bytes_ += text->bytes.size();
    kept_.emplace(text->frame.end(), text);
  }
  std::shift_right(recent_.begin(), recent_.end(), 1);
  recent_.front() = std::move(text);
}

}  // namespace sufx
