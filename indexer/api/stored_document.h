// The public reader of a document: it checks its arguments, and passes them to a `TextReader`.
#pragma once

#include <memory>

#include "indexer/read/text_reader.h"
#include "sufx/cursor.h"

namespace sufx {

/// Throws `std::out_of_range` if `offset` is past the document's end.
void check_offset(const Document& document, std::uint64_t offset);

class StoredDocument final : public DocumentReader {
 public:
  /// Starts without a document. The pointer may share ownership of whatever `text` needs.
  explicit StoredDocument(std::shared_ptr<TextReader> text) : text_(std::move(text)) {}

  /// Turns to `document`, and returns whether that is another than before.
  bool turn_to(const Document& document);
  [[nodiscard]] bool has_document() const { return document_.has_value(); }
  [[nodiscard]] const Document& record() const;

  [[nodiscard]] const DocumentInfo& info() const override;
  [[nodiscard]] std::uint64_t dropped() const override { return record().dropped.bytes; }
  void read(Range range, const TextSink& sink) override;
  [[nodiscard]] std::string_view view(Range range) override;
  [[nodiscard]] std::uint64_t line_number(std::uint64_t offset) override;
  [[nodiscard]] Line line_at(std::uint64_t offset) override;

 private:
  [[nodiscard]] Range clipped(Range range) const;
  [[nodiscard]] std::uint64_t inside(std::uint64_t offset) const;

  std::shared_ptr<TextReader> text_;
  std::optional<Document> document_;
  DocumentInfo info_;
  TextBuffer buffer_;
};

}  // namespace sufx
