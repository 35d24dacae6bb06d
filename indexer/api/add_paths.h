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

/// Adds each file, and appends standard input to the document `stream`, or adds its parts. What is
/// wrong with an input goes to the tally, and the others go on. It ends early if the writer's stop
/// is requested, and throws as `WriterCore` does. The caller finishes the writer.
void add_paths(WriterCore& writer, const Sources& sources, const std::string& stream,
               const InputOptions& options, Tally& tally);

}  // namespace sufx
