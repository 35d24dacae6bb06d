#include "indexer/store/frame_text.h"

#include "indexer/format/compression.h"

namespace sufx {

std::shared_ptr<const FrameText> FrameText::read(const IndexFile& file, const Frame& frame) {
  std::string bytes = decompress(file.read(frame.block), frame.size, file.path());
  if (bytes.size() != frame.size) throw damage_error(file.path(), "a frame has the wrong size");
  return std::make_shared<FrameText>(FrameText{frame, std::move(bytes)});
}

}  // namespace sufx
