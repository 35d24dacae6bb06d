#include "indexer/write/span_writer.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "indexer/time/line_time.h"

namespace sufx {
namespace {

constexpr std::size_t kMostLeftHeads = 1024;
// Between these, every year that a timestamp may be given can be stored.
constexpr Seconds kEarliestWriting = kDay * 366 * 10;
constexpr Seconds kLatestWriting = kDay * 365 * 8000;

void add_timestamp(std::string_view line, Seconds written, TimeSpan& span, Document& document) {
  const std::optional<Timestamp> stamp = find_timestamp(line);
  if (!stamp) return;
  (stamp->offset ? span.zoned : span.local).add(stamp->seconds(written));
  document.timestamps = Document::Timestamps::kSome;
}

}  // namespace

void SpanWriter::append(Document& document, std::string_view text, TextAge age) {
  const Seconds written = std::clamp(age.written, kEarliestWriting, kLatestWriting);
  is_flushed_ = false;
  for (std::uint64_t position = index_.totals().stream_bytes; !text.empty();) {
    if (span_.size == 0 || span_.size == Frame::kLargest ||
        std::abs(written - span_.written) > kHour || abs(age.added - opened_) > grain_) {
      if (span_.size > 0) index_.catalogue().put(span_);
      span_ = {.start = position, .written = written};
      opened_ = age.added;
    }
    if (!std::exchange(has_document_, true)) resume(document);
    const std::string_view part = text.substr(0, Frame::kLargest - span_.size);
    take(document, part);
    span_.size += part.size();
    span_.added = std::max(span_.added, age.added.count());
    position += part.size();
    text.remove_prefix(part.size());
  }
}

void SpanWriter::resume(Document& document) {
  if (!document.open_line) return;
  if (auto left = left_heads_.extract(document.id)) {
    head_ = std::move(left.mapped());
    return;
  }
  head_ = {.is_settled = true};
  span_.lacks_some = true;
  if (document.timestamps == Document::Timestamps::kNone)
    document.timestamps = Document::Timestamps::kUnknown;
}

void SpanWriter::take(Document& document, std::string_view text) {
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    head_ ? extend_head(document, text.substr(0, end), true)
          : add_timestamp(text.substr(0, end), span_.written, span_, document);
    text.remove_prefix(end + 1);
  }
  if (text.empty()) return;
  if (!head_) head_ = {.written = span_.written};
  extend_head(document, text, false);
}

void SpanWriter::extend_head(Document& document, std::string_view text, bool ends_line) {
  Head& head = head_.value();
  if (!head.is_settled) {
    const std::size_t enough = deciding_size(head.text.empty() ? text[0] : head.text[0]);
    head.text += text.substr(0, enough - head.text.size());
    head.is_settled = ends_line || head.text.size() == enough;
    if (head.is_settled) add_timestamp(std::exchange(head.text, {}), head.written, span_, document);
  }
  if (ends_line) head_.reset();
}

// A timestamp that is cut short may read as quite another time, so it is not kept in `span_`.
bool SpanWriter::flush(Document* document) {
  if (std::exchange(is_flushed_, true)) return false;
  TimeSpan span = span_;
  if (head_ && document != nullptr) add_timestamp(head_->text, head_->written, span, *document);
  index_.catalogue().put(span);
  return true;
}

void SpanWriter::leave(Document& document) {
  has_document_ = false;
  if (!head_) return;
  add_timestamp(head_->text, head_->written, span_, document);
  if (left_heads_.size() == kMostLeftHeads) left_heads_.clear();
  left_heads_[document.id] = *std::exchange(head_, std::nullopt);
}

}  // namespace sufx
