// Bringing the documents of one file or pipe up to date.
#pragma once

#include <string>

#include "indexer/decode/input.h"
#include "indexer/input/tally.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// `path` may be `kStandardInput`, whose document is `stream`. A document that the file had before
/// and has no longer, such as a FASTA record, gets an empty version. What cannot be read again is
/// committed. What is wrong with the file goes to the tally.
void add_file(WriterCore& writer, const std::string& path, const std::string& stream,
              const InputOptions& options, Tally& tally);

}  // namespace sufx
