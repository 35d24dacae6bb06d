#include "indexer/read/text_reader.h"

#include <algorithm>
#include <utility>

#include "ds/simd/kernels.h"

namespace sufx {
namespace {

constexpr std::size_t kStreakToReadAhead = 8;
constexpr std::size_t kMostAhead = 64;

}  // namespace

std::shared_ptr<const FrameText> TextReader::frame_at(std::uint64_t position) {
  throw_if_stopped(index_.monitor().stop());
  if (const auto& last = index_.unwritten().text;
      last && position - last->frame.start < last->frame.size) {
    return last;
  }
  std::shared_ptr<const FrameText> text = cache_.find(position);
  if (!text) cache_.add(text = load(index_.catalogue().frame_at(position)));
  return text;
}

std::shared_ptr<const FrameText> TextReader::load(const Frame& frame) {
  streak_ = std::exchange(loaded_end_, frame.end()) == frame.start ? streak_ + 1 : 0;
  if (threads_ < 2 || streak_ < kStreakToReadAhead) return FrameText::read(index_.file(), frame);
  if (streak_ == kStreakToReadAhead) ahead_.use_threads(threads_);
  if (streak_ == kStreakToReadAhead || ahead_.size() == 0) {
    ahead_.clear();
    ahead_end_ = frame.start;
  }
  // The window grows with the streak, which bounds the work wasted when the streak ends. It is
  // topped up in bursts, so that helpers are seldom woken.
  const std::size_t window = std::min(streak_ / 2, kMostAhead);
  if (ahead_.size() <= window / 2) {
    const std::uint64_t stored = index_.catalogue().stored_end();
    while (ahead_.size() < window && ahead_end_ < stored) {
      const Frame next = index_.catalogue().frame_at(ahead_end_);
      ahead_.add([&file = index_.file(), next] { return FrameText::read(file, next); });
      ahead_end_ = next.end();
    }
  }
  std::shared_ptr<const FrameText> text = ahead_.size() > 0 ? ahead_.take() : nullptr;
  if (!text || text->frame.start != frame.start) {
    throw damage_error(index_.file().path(), "frames of text overlap");
  }
  return text;
}

void TextReader::read(Range range, const TextSink& sink) {
  while (range.begin < range.end) {
    const std::shared_ptr<const FrameText> text = frame_at(range.begin);
    const std::string_view bytes =
        std::string_view(text->bytes).substr(range.begin - text->frame.start, range.size());
    range.begin += bytes.size();
    sink(bytes);
  }
}

void TextReader::read_extents(
    Range range, const std::function<void(const Extent&, std::string_view, bool)>& visit) {
  if (range.size() == 0) return;
  bool starts = index_.catalogue().extent_at(range.begin).start == range.begin;
  index_.catalogue().for_each_piece(range, [&](const Extent& piece) {
    read({piece.start, piece.end()},
         [&](std::string_view bytes) { visit(piece, bytes, std::exchange(starts, false)); });
    starts = true;
  });
}

const Extent& TextReader::extent_at(DocumentId document, std::uint64_t offset) {
  if (extent_.document != document || offset - extent_.offset >= extent_.size) {
    extent_ = index_.catalogue().extent_at(document, offset);
  }
  return extent_;
}

Passage TextReader::passage_at(DocumentId document, std::uint64_t offset) {
  const Extent& extent = extent_at(document, offset);
  std::shared_ptr<const FrameText> text = frame_at(extent.start + (offset - extent.offset));
  const std::uint64_t begin = std::max(extent.start, text->frame.start);
  const std::string_view bytes =
      std::string_view(text->bytes).substr(begin - text->frame.start, extent.end() - begin);
  return {extent.offset + (begin - extent.start), bytes, std::move(text)};
}

void TextReader::read(DocumentId document, std::uint64_t begin, std::uint64_t end,
                      const TextSink& sink) {
  while (begin < end) {
    const Passage passage = passage_at(document, begin);
    sink(passage.bytes.substr(begin - passage.offset, end - begin));
    begin = passage.end();
  }
}

std::string_view TextReader::view(DocumentId document, std::uint64_t begin, std::uint64_t end,
                                  TextBuffer& buffer) {
  if (begin == end) return {};
  if (Passage passage = passage_at(document, begin); passage.end() >= end) {
    buffer.source = std::move(passage.source);
    return passage.bytes.substr(begin - passage.offset, end - begin);
  }
  buffer.copy.clear();
  buffer.copy.reserve(end - begin);
  read(document, begin, end, [&](std::string_view piece) { buffer.copy += piece; });
  return buffer.copy;
}

std::uint64_t TextReader::lce(const Document& first, std::uint64_t offset, const Document& second,
                              std::uint64_t other_offset, Direction direction) {
  const bool forward = direction == Direction::kForward;
  const std::uint64_t limit =
      forward ? std::min(first.size - offset, second.size - other_offset)
              : std::min(offset - first.dropped.bytes, other_offset - second.dropped.bytes);
  if (first.id == second.id && offset == other_offset) return limit;
  std::uint64_t same = 0;
  const auto ahead = [&](const Document& document, std::uint64_t from) {
    const std::uint64_t at = forward ? from + same : from - same;
    Passage passage = passage_at(document.id, forward ? at : at - 1);
    const std::uint64_t inside = at - passage.offset;
    passage.bytes = forward ? passage.bytes.substr(inside) : passage.bytes.substr(0, inside);
    return passage;
  };
  while (same < limit) {
    const Passage one = ahead(first, offset);
    const Passage other = ahead(second, other_offset);
    const std::size_t length = common_length(one.bytes, other.bytes, direction);
    same += length;
    if (length < std::min(one.bytes.size(), other.bytes.size())) break;
  }
  return std::min(same, limit);
}

std::size_t TextReader::common_prefix(const Document& document, std::uint64_t offset,
                                      std::string_view text) {
  TextBuffer buffer;
  return common_length(
      view(document.id, offset, std::min(offset + text.size(), document.size), buffer), text);
}

std::uint64_t TextReader::line_number(DocumentId document, std::uint64_t offset) {
  const Extent& extent = extent_at(document, offset);
  const std::uint64_t position = extent.start + (offset - extent.offset);
  const std::shared_ptr<const FrameText> text = frame_at(position);
  if (counted_to_ < text->frame.start || counted_to_ > position) {
    counted_to_ = text->frame.start;
    newlines_ = text->frame.newlines_before;
  }
  newlines_ += count_byte(
      std::string_view(text->bytes).substr(counted_to_ - text->frame.start, position - counted_to_),
      '\n');
  counted_to_ = position;
  return newlines_ - extent.line_shift + 1;
}

Line TextReader::line_at(const Document& document, std::uint64_t offset) {
  const Passage passage = passage_at(document.id, offset);  // Most lines lie within it.
  const std::size_t before = passage.bytes.substr(0, offset - passage.offset).rfind('\n');
  const std::size_t after = passage.bytes.find('\n', offset - passage.offset);
  return {line_number(document.id, offset),
          before != std::string_view::npos ? passage.offset + before + 1
                                           : start_of_line(document, passage.offset),
          after != std::string_view::npos ? passage.offset + after
                                          : end_of_line(document, passage.end())};
}

std::uint64_t TextReader::start_of_line(const Document& document, std::uint64_t offset) {
  while (offset > document.dropped.bytes) {
    const Passage passage = passage_at(document.id, offset - 1);
    const std::size_t newline = passage.bytes.rfind('\n', offset - 1 - passage.offset);
    if (newline != std::string_view::npos) return passage.offset + newline + 1;
    offset = passage.offset;
  }
  return document.dropped.bytes;
}

std::uint64_t TextReader::end_of_line(const Document& document, std::uint64_t offset) {
  while (offset < document.size) {
    const Passage passage = passage_at(document.id, offset);
    const std::size_t newline = passage.bytes.find('\n', offset - passage.offset);
    if (newline != std::string_view::npos) return passage.offset + newline;
    offset = passage.end();
  }
  return document.size;
}

}  // namespace sufx
