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
  /// Kept, and moved to the end of the stream in one piece.
  kGather,
};

struct CopySource {
  const IndexReader* index;
  /// Asked once for each document, in order of id.
  std::function<Fate(const Document&)> fate;
  /// Whether to rebuild the segments that are far from the size asked for.
  bool recut = false;
};

/// Fills the empty `target`, and commits it. No two sources keep a document of one name.
///
/// Frames and segments that lose no text are copied as they are. The rest of the text, and that of
/// segments small enough to merge, is indexed again. Memory is that of indexing, and some 100
/// bytes a document.
void copy_documents(std::span<const CopySource> sources, WriterState& target,
                    const WriteSettings& options);

}  // namespace sufx
