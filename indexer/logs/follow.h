// Following files as they grow, appear and are rotated.
#pragma once

#include <span>
#include <string>

#include "indexer/input/tally.h"
#include "indexer/input/walk.h"
#include "indexer/write/writer_core.h"
#include "sufx/inputs.h"

namespace sufx {

/// Makes logs of the files at and under `roots`, present and future, and reads them until the
/// writer's stop is requested. FASTA files are instead added again whenever they change. What is
/// wrong with a file goes to the tally. It throws as `WriterCore` does, and the caller finishes the
/// writer.
void follow(WriterCore& writer, std::span<const std::string> roots, Walk& walk,
            const InputOptions& options, Tally& tally);

}  // namespace sufx
