#include "indexer/read/frame_list.h"

#include <algorithm>
#include <atomic>
#include <string>

#include "ds/dna/bases.h"
#include "indexer/parallel/in_parallel.h"

namespace sufx {

FrameList::FrameList(const IndexReader& index, Range range, bool folds_bases)
    : index_(index), range_(range), folds_bases_(folds_bases) {
  const std::shared_ptr<const FrameText>& last = index.unwritten().text;
  for (std::uint64_t at = range.begin; at < range.end; at = frames_.back().end()) {
    const bool is_unwritten = last && at - last->frame.start < last->frame.size;
    frames_.push_back(is_unwritten ? last->frame : index.catalogue().frame_at(at));
  }
}

Passage FrameList::read(std::size_t number) const {
  const Frame& frame = frames_[number];
  std::shared_ptr<const FrameText> text = index_.unwritten().text;
  if (!text || text->frame.start != frame.start) text = FrameText::read(index_.file(), frame);
  const std::uint64_t begin = std::max(frame.start, range_.begin);
  const std::string_view bytes =
      std::string_view(text->bytes).substr(begin - frame.start, range_.end - begin);
  return {begin, bytes, std::move(text)};
}

void FrameList::scan(std::size_t window, const Visit& visit) const {
  constexpr std::size_t kFramesPerTask = 16;
  const std::size_t share = kFramesPerTask * (1 + window / Frame::kLargest);
  std::atomic<bool> goes_on = true;
  in_parallel((size() + share - 1) / share, available_cores(), [&](std::size_t task) {
    if (goes_on &&
        !scan_frames(task * share, std::min((task + 1) * share, size()), window - 1, visit))
      goes_on = false;
  });
}

// The pieces cover these frames, and `overlap` bytes beyond them.
bool FrameList::scan_frames(std::size_t first, std::size_t end, std::size_t overlap,
                            const Visit& visit) const {
  std::string text;
  std::size_t beyond = 0;
  bool is_last = false;
  for (std::size_t number = first; !is_last; ++number) {
    const Passage passage = read(number);
    const std::string_view taken =
        passage.bytes.substr(0, number < end ? SIZE_MAX : overlap - beyond);
    text += taken;
    if (folds_bases_) fold_bases(std::span(text).last(taken.size()));
    beyond += number < end ? 0 : taken.size();
    is_last = number + 1 == size() || (number + 1 >= end && beyond == overlap);
    if (!is_last && text.size() <= 4 * overlap) continue;
    if (!visit(passage.offset + taken.size() - text.size(), text)) return false;
    text.erase(0, text.size() - std::min(text.size(), overlap));
  }
  return true;
}

}  // namespace sufx
