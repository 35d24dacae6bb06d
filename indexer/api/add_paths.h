// From the paths that a user names to text in the index.
#pragma once

#include <string>
#include <vector>

#include "indexer/input/add_file.h"
#include "indexer/input/recorder.h"
#include "indexer/input/walk.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// Returns the files at and under the paths of `inputs`. The stream stands for itself.
[[nodiscard]] std::vector<FoundFile> find_files(const Inputs& inputs, const std::string& index_path,
                                                IngestRecorder& recorder,
                                                const std::stop_token& stop = {});

/// Returns the most that an index at `index_path` may grant if it is to hold the text of `inputs`.
[[nodiscard]] Permissions permissions_for(const Inputs& inputs, const std::string& index_path,
                                          const std::stop_token& stop);

/// Adds or follows `inputs`. What is wrong with one goes to `recorder`, and the others go on. The
/// call ends early at the writer's stop, and throws as `WriterCore` does.
void add_paths(WriterCore& writer, const Inputs& inputs, IngestRecorder& recorder);

}  // namespace sufx
