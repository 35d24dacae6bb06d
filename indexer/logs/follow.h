// Following files as they grow, appear and are rotated.
#pragma once

#include "indexer/input/add_file.h"
#include "sufx/inputs.h"

namespace sufx {

/// Makes logs of the files at and under the paths of `inputs`, present and future, and reads them
/// until the writer's stop is requested. FASTA files are instead added again whenever they change.
/// The stream is read meanwhile, if it is among the paths. It throws as `WriterCore` does.
void follow(Ingestion& ingestion, const Inputs& inputs);

}  // namespace sufx
