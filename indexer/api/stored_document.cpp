#include "indexer/api/stored_document.h"

#include <algorithm>
#include <stdexcept>

namespace sufx {

void check_offset(const Document& document, std::uint64_t offset) {
  if (offset <= document.size) return;
  throw std::out_of_range("offset " + std::to_string(offset) + " is past the end of '" +
                          document.name + "'");
}

bool StoredDocument::turn_to(const Document& document) {
  if (document_ && document_->id == document.id) return false;
  document_ = document;
  info_.name = document.name;  // Assigning reuses the memory, which counts in a long list.
  info_.version = document.id.version;
  info_.size = document.size;
  info_.lines = document.lines();
  return true;
}

const Document& StoredDocument::record() const {
  if (!document_) throw std::out_of_range("the cursor has had no result yet");
  return *document_;
}

const DocumentInfo& StoredDocument::info() const {
  static_cast<void>(record());
  return info_;
}

Range StoredDocument::clipped(Range range) const {
  check_offset(record(), range.begin);
  if (range.begin > range.end) throw std::out_of_range("the range begins after its end");
  return {range.begin, std::min(range.end, info_.size)};
}

std::uint64_t StoredDocument::inside(std::uint64_t offset) const {
  if (offset < record().size) return offset;
  throw std::out_of_range("'" + info_.name + "' has no byte at offset " + std::to_string(offset));
}

void StoredDocument::read(Range range, const TextSink& sink) {
  range = clipped(range);
  text_->read(record().id, range.begin, range.end, sink);
}

std::string_view StoredDocument::view(Range range) {
  range = clipped(range);
  return text_->view(record().id, range.begin, range.end, buffer_);
}

std::uint64_t StoredDocument::line_number(std::uint64_t offset) {
  return text_->line_number(record().id, inside(offset));
}

Line StoredDocument::line_at(std::uint64_t offset) {
  return text_->line_at(record(), inside(offset));
}

}  // namespace sufx
