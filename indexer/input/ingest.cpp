#include "indexer/input/ingest.h"

#include "indexer/decode/filter.h"
#include "indexer/read/text_reader.h"

namespace sufx {
namespace {

/// Reads a source's text, and lets the writer publish and commit between the pieces.
class Feed {
 public:
  Feed(WriterCore& writer, Source& source, bool is_live, std::optional<TextAge> age)
      : writer_(writer), source_(source), is_live_(is_live), age_(age) {}

  /// Returns the next piece, which is empty at the end, after a failure and after a stop.
  std::string_view next() {
    const StopRequest* const stop = writer_.stop();
    while (!writer_.is_stopped()) {
      if (!is_live_) writer_.checkpoint(false);
      if (!is_live_ || source_.wait(writer_.tick(), stop)) return source_.next();
    }
    // Drain the pipe, since what was written to it before the stop exists nowhere else.
    if (source_.is_repeatable() || drained_ > kLargestPipe ||
        !source_.wait(std::chrono::milliseconds(0), nullptr)) {
      is_stopped_ = true;
      return {};
    }
    const std::string_view text = source_.next();
    drained_ += text.size();
    return text;
  }

  [[nodiscard]] bool is_live() const { return is_live_; }
  /// Whether a stop or a failure has ended the text early.
  [[nodiscard]] bool is_cut() const { return is_stopped_ || source_.failure(); }

  void append(std::string_view text) { writer_.append(text, age_); }

  /// Appends `text` and the rest of the feed to the selected document, though waiting for the
  /// source may select others. On a failure, live input is committed first.
  void pour(std::string_view text, Ingested& result) {
    try {
      for (const DocumentId document = writer_.selected(); !text.empty();
           writer_.select(document)) {
        append(text);
        result.added += text.size();
        text = next();
      }
    } catch (...) {
      if (is_live_) writer_.salvage();
      throw;
    }
  }

 private:
  WriterCore& writer_;
  Source& source_;
  bool is_live_;
  std::optional<TextAge> age_;
  bool is_stopped_ = false;
  std::size_t drained_ = 0;
};

/// Reads as much of the feed as has been dropped, and returns the first piece after that, or none
/// if the feed begins otherwise.
std::optional<std::string_view> pass_over(const Dropped& dropped, Feed& feed) {
  std::uint32_t sum = 0;
  std::string_view rest;
  for (std::uint64_t left = dropped.bytes; left > 0;) {
    if ((rest = feed.next()).empty()) return feed.is_cut() ? std::optional(rest) : std::nullopt;
    const std::string_view part = rest.substr(0, left);
    sum = checksum(part, sum);
    left -= part.size();
    rest.remove_prefix(part.size());
  }
  return sum == dropped.sum ? std::optional(rest) : std::nullopt;
}

/// Compares the feed with `stored`, selects the document that the rest of the feed belongs to, and
/// returns the first piece of that rest.
std::string_view reconcile(WriterCore& writer, const Document& stored, Feed& feed,
                           std::shared_ptr<const FrameText>& last_frame, Ingested& result) {
  // Ticking, or retention, may repack the index into another file. A view survives that.
  std::optional<IndexReader> view;
  if (feed.is_live() || writer.options().drops_text()) {
    writer.publish();
    view.emplace(writer.published());
  } else {
    writer.make_readable(stored);
  }
  const IndexReader& index = view ? *view : writer.index();
  TextReader reader(index);
  if (last_frame) reader.keep(last_frame);
  const std::optional<std::string_view> first = pass_over(stored.dropped, feed);
  std::uint64_t same = stored.dropped.bytes;
  std::string_view rest = first.value_or("");
  while (first && (!rest.empty() || !(rest = feed.next()).empty())) {
    const std::size_t common = reader.common_prefix(stored, same, rest);
    same += common;
    rest.remove_prefix(common);
    if (!rest.empty()) break;
  }
  if (stored.kept().size() > 0)
    last_frame = reader.passage_at(stored.id, std::min(same, stored.size - 1)).source;
  if (last_frame == index.unwritten().text) last_frame.reset();  // That frame is still growing.
  // A source that is cut short before any difference may still equal the stored text.
  if (first && (same == stored.size || (rest.empty() && feed.is_cut()))) {
    writer.select(stored.id);
    result = {rest.empty() ? Ingested::Change::kNone : Ingested::Change::kExtended, 0, same};
  } else if (stored.dropped.bytes > 0) {
    writer.create(stored.name);
    result = {.change = Ingested::Change::kReplaced, .must_read_again = true};
    return {};
  } else {
    writer.create(stored.name);
    reader.read(stored.id, 0, same, [&](std::string_view text) { feed.append(text); });
    result = {Ingested::Change::kReplaced, same, 0};
  }
  return rest;
}

}  // namespace

Ingested ingest_file(WriterCore& writer, std::string_view name, Source& source,
                     std::shared_ptr<const FrameText>& last_frame, std::optional<TextAge> age) {
  Feed feed(writer, source, !source.is_repeatable(), age);
  Ingested result;
  std::string_view text;
  const std::optional<Document> stored = writer.find(name);
  // A pipe cannot be read again, so it is compared only with a text that is whole.
  if (stored && (stored->dropped.bytes == 0 || !feed.is_live())) {
    if (is_known_stamp(stored->stamp) && stored->stamp == source.stamp())
      return {.known = stored->size};
    text = reconcile(writer, *stored, feed, last_frame, result);
    if (result.must_read_again) return result;
  } else {
    text = feed.next();
    if (text.empty() && feed.is_cut()) return result;
    writer.create(name);
    result.change = stored ? Ingested::Change::kReplaced : Ingested::Change::kNew;
  }
  feed.pour(text, result);
  if (!feed.is_cut())
    writer.set_stamp(source.stamp(), is_known_stamp(source.stamp()) ? result.known : 0);
  writer.checkpoint(true);
  return result;
}

Ingested ingest_stream(WriterCore& writer, std::string_view name, Source& source,
                       std::optional<TextAge> age) {
  Feed feed(writer, source, true, age);
  Ingested result;
  const std::string_view text = feed.next();
  if (text.empty() && feed.is_cut()) return result;
  if (const std::optional<Document> stored = writer.find(name)) {
    writer.select(stored->id);
    if (!text.empty()) result.change = Ingested::Change::kExtended;
  } else {
    writer.create(name);
    result.change = Ingested::Change::kNew;
  }
  feed.pour(text, result);
  return result;
}

}  // namespace sufx
