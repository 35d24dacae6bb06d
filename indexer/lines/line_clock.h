// Telling the times of lines.
#pragma once

#include <optional>

#include "indexer/read/text_reader.h"
#include "indexer/time/time_format.h"

namespace sufx {

/// A line's time is that of its timestamp, or else that of the line before. Lines before a
/// document's first timestamp have none. One thread uses a clock.
class LineClock {
 public:
  /// `index` must outlive the clock. `format` may be empty. Throws `Error` if it is invalid.
  LineClock(const IndexReader& index, std::string_view format);

  /// Whether the index's spans know all the timestamps that this clock reads.
  [[nodiscard]] bool agrees_with_spans() const { return !format_; }

  /// Reads back to the nearest timestamp, or to the line of the last call if that is nearer.
  [[nodiscard]] std::optional<Time> time_of(TextReader& text, const Document& document,
                                            const Line& line);
  /// Returns the start of the first line among `lines` that has a timestamp, or else their end.
  [[nodiscard]] std::uint64_t next_timestamp(TextReader& text, const Document& document,
                                             Range lines);
  /// Whether a document has no timestamp at all. That mostly takes no reading.
  [[nodiscard]] bool has_no_times(TextReader& text, const Document& document);

 private:
  [[nodiscard]] bool is_known_to_have_none(const Document& document) const {
    return !format_ && document.timestamps == Document::Timestamps::kNone;
  }
  [[nodiscard]] std::optional<Timestamp> timestamp_of(TextReader& text, const Document& document,
                                                      Range line);
  [[nodiscard]] Seconds written_at(DocumentId document, std::uint64_t offset);

  const IndexReader& index_;
  std::optional<TimeFormat> format_;
  LocalZone zone_;
  TextBuffer buffer_;
  DocumentOffset last_line_;
  std::optional<Time> last_time_;
  Extent extent_;
  TimeSpan span_;
};

/// Tells `Query::notify` of the documents that `query` takes and that have text but no times.
/// `consequence` says what becomes of their lines. With `only_if_mixed`, nothing is said unless
/// another document has times.
void warn_of_documents_without_times(const IndexReader& index, const Query& query,
                                     std::string_view consequence, bool only_if_mixed = false);

}  // namespace sufx
