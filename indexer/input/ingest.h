// Bringing one document up to date from its source.
#pragma once

#include <string_view>

#include "indexer/decode/source.h"
#include "indexer/input/recorder.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// After a stop, at most about so much is still taken from a pipe: all that it can have held.
inline constexpr std::size_t kLargestPipe = 1 << 20;

// If the source fails or the writer's stop is requested, these keep what they have read until then.
// They throw as `WriterCore` does.

/// `source` is the whole document. If the stored text is its beginning only the rest is added, and
/// otherwise it becomes a new version. It is read once, and not at all if its stamp is the same.
/// No commit falls inside it, unless it cannot be read again: then it is treated as a stream is.
Ingested ingest_file(WriterCore& writer, std::string_view name, Source& source);

/// `source` continues the document. Each piece is published at once and committed within
/// a second, and also if indexing it fails.
Ingested ingest_stream(WriterCore& writer, std::string_view name, Source& source);

}  // namespace sufx
