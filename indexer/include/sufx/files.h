// Choosing and decoding files as a writer does, without an index.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/error.h"
#include "sufx/inputs.h"

namespace sufx {

struct FileList {
  struct File {
    /// The name of the file's document.
    std::string name;
    /// 0 for a pipe.
    std::uint64_t size = 0;
  };

  std::vector<File> files;
  /// An error for each path that could not be examined.
  std::vector<Error> failures;
};

/// Lists the files that a writer of the index at `index_path` would look at, and reads none of
/// them. Throws `Error` if `inputs` make no sense.
[[nodiscard]] FileList list_files(const Inputs& inputs, const std::string& index_path);

/// Decodes the file at `path`, or standard input for `kStandardInput`. It calls `start` for each
/// text that would be a document, and then `append` for that text's pieces. `member` is the text's
/// path in its archive, or empty. Throws `Error` if the file cannot be read to its end. If it has
/// bad records, `notify` hears of those, and the error comes after all the good ones.
void read_texts(const std::string& path, const InputOptions& options,
                const std::function<void(const std::string& name, std::string_view member)>& start,
                const std::function<void(std::string_view)>& append, const Notify& notify = {});

/// Returns a value for `Query::takes` that takes the documents which a walk with these globs would
/// have come to. Throws `Error` for a malformed glob.
[[nodiscard]] std::function<bool(std::string_view name)> documents_matching(
    std::span<const std::string> globs);

}  // namespace sufx
