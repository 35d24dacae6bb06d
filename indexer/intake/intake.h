// From the paths that a user names to text in the index.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "indexer/input/add_file.h"
#include "indexer/input/tally.h"
#include "indexer/input/walk.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// A path to the file called `name`, even if that is `-`.
[[nodiscard]] inline std::string as_file(const std::string& name) {
  return name == kStandardInput ? "./" + name : name;
}

/// The paths that a user names, and the files at and under them.
struct Sources {
  /// Standard input stands for itself.
  Sources(std::span<const std::string> paths, Walk& walk);

  /// The most that an index at `index_path` may grant if it is to hold their text.
  [[nodiscard]] Permissions permissions(const std::string& index_path) const;

  std::vector<std::string> roots;
  std::vector<FoundFile> files;
};

// What is wrong with an input goes to the tally, and the others go on. Both end early if the
// writer's stop is requested, and throw as `WriterCore` does. The caller finishes the writer.

/// Adds each file, and appends standard input to the document `stream`, or adds its parts.
void add_paths(WriterCore& writer, const Sources& sources, const std::string& stream,
               const InputOptions& options, Tally& tally);

/// Makes logs of the files at and under `roots`, present and future, and reads them as they grow.
/// Archives and FASTA files are instead added again whenever they change.
void follow(WriterCore& writer, std::span<const std::string> roots, Walk& walk,
            const InputOptions& options, Tally& tally);

}  // namespace sufx
