#include "indexer/write/writer_state.h"

namespace sufx {
namespace {

constexpr std::size_t kMostPending = 1 << 19;  // Some 60 MB of records.
constexpr std::size_t kMostPendingIfWatched = 1 << 16;

}  // namespace

void WriterState::limit_memory(bool is_watched) {
  if (catalogue_.table().pending() >= (is_watched ? kMostPendingIfWatched : kMostPending))
    catalogue_.table().flush(*writable_);
}

void WriterState::commit(IndexFile::Wait wait) {
  for (Segment& segment : segments()) {  // Only now are all the extents in the catalogue.
    if (!segment.bounds) segment.bounds = catalogue_.bounds_of(segment);
  }
  catalogue_.table().flush(*writable_);
  snapshot_.manifest.layers = catalogue_.table().layers();
  writable_->publish(writable_->append_block(snapshot_.manifest.encode()), wait);
}

Snapshot WriterState::freeze() {
  snapshot_.manifest.layers = catalogue_.table().layers();
  return {writable_->view(), snapshot_.manifest, {catalogue_.table().freeze()}};
}

}  // namespace sufx
