#include "indexer/write/frame_writer.h"

#include "ds/simd/kernels.h"
#include "indexer/format/compression.h"

namespace sufx {

void FrameWriter::append(std::string_view text) {
  while (!text.empty()) {
    const std::string_view taken = text.substr(0, Frame::kLargest - kept_.size());
    kept_ += taken;
    text.remove_prefix(taken.size());
    if (kept_.size() == Frame::kLargest) flush();
  }
}

void FrameWriter::copy(const IndexFile& source, const FrameText& text) {
  if (text.frame.block.size == 0 || text.frame.size < Frame::kLargest / 2)
    return append(text.bytes);
  flush();
  write(source.read(text.frame.block), text.bytes);
}

void FrameWriter::flush() {
  if (kept_.empty()) return;
  write(compress(kept_, Content::kText), kept_);
  kept_.clear();
}

std::shared_ptr<const FrameText> FrameWriter::unstored() const {
  if (kept_.empty()) return nullptr;
  return std::make_shared<FrameText>(
      FrameText{{start_, static_cast<std::uint32_t>(kept_.size()), newlines_}, kept_});
}

void FrameWriter::write(std::string_view compressed, std::string_view text) {
  const BlockRef block = index_.writable_file().append_text(compressed);
  index_.catalogue().put(Frame{start_, static_cast<std::uint32_t>(text.size()), newlines_, block});
  index_.totals().frame_bytes += block.size;
  start_ += text.size();
  newlines_ += count_byte(text, '\n');
}

}  // namespace sufx
