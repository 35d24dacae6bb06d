// Keeping the catalogue's documents, extents and spans in step with the stream.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "indexer/write/span_writer.h"

namespace sufx {

/// How appended text relates to the text before it.
struct Continuity {
  /// Whether the text belongs to a different document than the stream's last byte.
  bool starts_extent = false;
  /// Whether the text continues an unfinished line of its document.
  bool in_line = false;
};

/// One document is selected at a time, and its records reach the catalogue on `flush`.
class DocumentWriter {
 public:
  /// `grain` is that of the `SpanWriter`.
  DocumentWriter(WriterState& index, std::chrono::milliseconds grain)
      : index_(index), spans_(index, grain) {}

  /// Selects a new, empty document. A live document of that name becomes its older version.
  /// It may begin with text that has been `dropped`.
  DocumentId create(std::string_view name, const Dropped& dropped = {});
  void select(DocumentId id);
  [[nodiscard]] DocumentId selected() const { return document_.value().id; }
  /// Accounts for non-empty text that goes to the end of the stream and the selected document.
  Continuity append(std::string_view text, TextAge age);
  /// Appending clears the stamp, so set it last.
  void set_stamp(std::string stamp);
  [[nodiscard]] const std::string& stamp() const { return document_.value().stamp; }
  /// Removes every version of a live document.
  void remove(DocumentId id);

  /// Call this after `flush`, once the beginning of the stream has been dropped.
  void reload();

  void flush();
  /// Does the same for all but the open span, which only a search by time needs.
  void put_selected();
  /// Stores a note, which holds until one of its parts is selected, replaced or removed.
  void put(const PartsNote& note);

 private:
  void load(DocumentId id);
  void deselect();
  void hide(Document document, Document::State state);

  WriterState& index_;
  SpanWriter spans_;
  std::optional<Document> document_;
  Extent extent_;  // The selected document's last extent. Empty if it has none.
  bool changed_ = false;
};

}  // namespace sufx
