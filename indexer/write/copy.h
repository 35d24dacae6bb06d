// Filling a new index with chosen documents of others.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "indexer/write/settings.h"
#include "indexer/write/writer_state.h"

namespace sufx {

enum class Fate : std::uint8_t {
  kDrop,
  kKeep,
  /// The document is kept, and moved to the end of the stream in one piece.
  kGather,
};

struct CopySource {
  const IndexReader* index;
  /// Is called once for each document, in order of id.
  std::function<Fate(const Document&)> fate;
  /// Whether to rebuild the segments that are far from the size asked for.
  bool recut = false;
};

/// Fills the empty `target`, and commits it. No two sources may keep documents of the same name.
///
/// Frames and segments that lose no text are copied as they are. The rest of the text, and that of
/// segments small enough to merge, is indexed again. This takes the memory of indexing, plus about
/// 100 bytes per document.
void copy_documents(std::span<const CopySource> sources, WriterState& target,
                    const WriteSettings& options);

}  // namespace sufx
