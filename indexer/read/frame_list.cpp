#include "indexer/read/frame_list.h"

#include <algorithm>

namespace sufx {

FrameList::FrameList(const IndexReader& index, Range range) : index_(index), range_(range) {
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

}  // namespace sufx
