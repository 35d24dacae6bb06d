#include "indexer/write/document_writer.h"

#include <cassert>

#include "ds/simd/kernels.h"

namespace sufx {

DocumentId DocumentWriter::create(std::string_view name, const Dropped& dropped) {
  Document::check_name(name);
  deselect();
  Document document;
  document.name = name;
  document.dropped = dropped;
  document.size = dropped.bytes;
  document.newlines = dropped.newlines;
  document.timestamps = Document::Timestamps::kNone;
  if (const auto older = index_.catalogue().newest(name); older && older->is_live()) {
    document.id = {older->id.number, older->id.version + 1};
    hide(*older, Document::State::kSuperseded);
  } else {
    document.id = {index_.totals().numbers++, 1};
  }
  index_.catalogue().put_newest(document);
  ++index_.totals().documents;
  document_ = std::move(document);
  changed_ = true;
  return document_->id;
}

void DocumentWriter::select(DocumentId id) {
  if (document_ && document_->id == id) return;
  deselect();
  load(id);
  index_.catalogue().void_parts_notes(document_.value().name);
}

void DocumentWriter::load(DocumentId id) {
  document_ = index_.catalogue().document(id);
  extent_ = document_->kept().size() > 0 ? index_.catalogue().extent_at(id, document_->size - 1)
                                         : Extent();
}

void DocumentWriter::reload() {
  if (document_) load(document_->id);
}

Continuity DocumentWriter::append(std::string_view text, TextAge age) {
  assert(!text.empty());
  Document& document = document_.value();
  spans_.append(document, text, age);
  Totals& totals = index_.totals();
  const Continuity continuity{extent_.size == 0 || extent_.end() != totals.stream_bytes,
                              document.open_line};
  if (continuity.starts_extent) {
    extent_ = {document.id, document.size, totals.stream_bytes, 0,
               totals.stream_newlines - document.newlines};
    if (document.kept().size() > 0) {
      using enum Catalogue::Join;
      index_.catalogue().put_join(continuity.in_line ? kInLine : kBetweenLines, extent_.start);
    }
  }
  const std::size_t newlines = count_byte(text, '\n');
  extent_.size += text.size();
  document.size += text.size();
  document.newlines += newlines;
  document.open_line = text.back() != '\n';
  document.stamp.clear();
  totals.stream_bytes += text.size();
  totals.stream_newlines += newlines;
  if (document.is_live()) totals.text_bytes += text.size();
  changed_ = true;
  return continuity;
}

void DocumentWriter::set_stamp(std::string stamp) {
  changed_ = changed_ || document_.value().stamp != stamp;
  document_.value().stamp = std::move(stamp);
}

void DocumentWriter::remove(DocumentId id) {
  deselect();
  for (; id.version > 0; --id.version) {
    hide(index_.catalogue().document(id), Document::State::kRemoved);
  }
}

void DocumentWriter::hide(Document document, Document::State state) {
  if (document.is_live()) {
    index_.catalogue().void_parts_notes(document.name);
    index_.catalogue().for_each_piece(document.id, document.kept(), [this](const Extent& extent) {
      index_.catalogue().put_hidden(extent);
    });
    --index_.totals().documents;
    index_.totals().text_bytes -= document.kept().size();
  }
  document.state = state;
  index_.catalogue().put(document);
}

void DocumentWriter::put(const PartsNote& note) {
  deselect();  // Selecting a part again voids the note.
  index_.catalogue().put(note);
}

void DocumentWriter::flush() {
  if (spans_.flush(document_ ? &*document_ : nullptr) && document_) changed_ = true;
  put_selected();
}

void DocumentWriter::put_selected() {
  if (!changed_) return;
  const Document& document = document_.value();
  index_.catalogue().put(document);
  if (extent_.size > 0) {
    index_.catalogue().put(extent_);
    if (!document.is_live()) index_.catalogue().put_hidden(extent_);
  }
  changed_ = false;
}

void DocumentWriter::deselect() {
  if (document_) spans_.leave(*document_);
  put_selected();
  document_.reset();
  extent_ = {};
}

}  // namespace sufx
