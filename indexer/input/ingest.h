// Bringing one document up to date from its source.
#pragma once

#include <cstdint>
#include <string_view>

#include "indexer/input/source.h"
#include "indexer/write/writer.h"

namespace sufx {

struct Ingested {
  enum class Change : std::uint8_t { kNone, kNew, kExtended, kReplaced };

  Change change = Change::kNone;
  /// Bytes that went into the index.
  std::uint64_t added = 0;
  /// Bytes that were found there already.
  std::uint64_t known = 0;
};

// If the source fails, these keep what it gave until then; ask it. They throw as `Writer` does.

/// `source` is the whole document. If the stored text is its beginning only the rest is added, and
/// otherwise it becomes a new version. It is read once, and not at all if its stamp is the same.
/// No commit falls inside it.
Ingested ingest_file(Writer& writer, std::string_view name, Source& source);

/// `source` continues the document. It cannot be read again, so it is committed every few
/// megabytes, at its end, and if indexing it fails.
Ingested ingest_stream(Writer& writer, std::string_view name, Source& source);

}  // namespace sufx
