// Bringing one document up to date from its source.
#pragma once

#include <string_view>

#include "indexer/decode/source.h"
#include "indexer/input/recorder.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// After a stop, about this many more bytes are drained from a pipe: the most that it can hold.
inline constexpr std::size_t kLargestPipe = 1 << 20;

// If the source fails or the writer's stop is requested, both functions keep what they have read so
// far. They throw as `WriterCore` does. `age` is as in `Editor::append`.

/// `source` is the whole document. If the stored text is a prefix of it, only the rest is added;
/// otherwise it becomes a new version. It is read once, or not at all if its stamp is unchanged. No
/// commit falls inside it, unless it cannot be read again and so is treated as a stream.
///
/// A beginning that retention has dropped is compared by its checksum. If such a document differs,
/// the caller must offer the source again.
///
/// Small documents share frames, so `last_frame` keeps the last one compared, from call to call.
Ingested ingest_file(WriterCore& writer, std::string_view name, Source& source,
                     std::shared_ptr<const FrameText>& last_frame, std::optional<TextAge> age = {});

/// Appends `source` to the document. Each piece is published at once and committed within a second,
/// even if indexing it fails.
Ingested ingest_stream(WriterCore& writer, std::string_view name, Source& source,
                       std::optional<TextAge> age = {});

}  // namespace sufx
