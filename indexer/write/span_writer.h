// Recording the times that go with the stream's text.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/time/text_age.h"
#include "indexer/write/writer_state.h"

namespace sufx {

/// Cuts the stream into `TimeSpan`s, and gives each the timestamps of its lines.
class SpanWriter {
 public:
  /// The text of one span is added within `grain`, which is at most an hour.
  SpanWriter(WriterState& index, std::chrono::milliseconds grain) : index_(index), grain_(grain) {}

  /// Takes non-empty text before it goes to the end of the stream and of `document`, and keeps the
  /// document's `timestamps` up to date.
  void append(Document& document, std::string_view text, TextAge age);
  /// Call this with the document of the last `append`, before text of another comes.
  void leave(Document& document);
  /// Puts the open span in the catalogue if it has grown, and returns whether it has. `document` is
  /// the last one unless that has been left.
  bool flush(Document* document);

 private:
  /// The beginning of a line that is not finished.
  struct Head {
    std::string text{};
    Seconds written = 0;
    /// Whether enough of the line has been seen, so that its timestamp is in a span.
    bool is_settled = false;
  };

  void resume(Document& document);
  void take(Document& document, std::string_view text);
  void extend_head(Document& document, std::string_view text, bool ends_line);

  WriterState& index_;
  std::chrono::milliseconds grain_;
  TimeSpan span_;
  std::chrono::milliseconds opened_{};
  bool is_flushed_ = true;
  bool has_document_ = false;
  std::optional<Head> head_;
  std::map<DocumentId, Head> left_heads_;  // Those of some documents that have been left.
};

}  // namespace sufx
