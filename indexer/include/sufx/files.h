// Choosing and decoding files as a writer does, without an index.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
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

/// Says which text of a file comes next. The views live until the call that gets them returns.
struct TextHead {
  /// The name that its document would have.
  std::string_view name;
  /// Its path in its archive, or empty.
  std::string_view member;
  /// Its id, if it is a record.
  std::optional<std::string_view> id;
  /// Whether no failure can cut it short, as with the records of FASTQ and JSON Lines.
  bool comes_whole = false;
};

/// Decodes the file at `path`, or standard input for `kStandardInput`. It calls `start` for each
/// text that would be a document, and then `append` for that text's pieces. Throws `Error` if the
/// file cannot be read to its end. If it has bad records, `notify` hears of those, and the error
/// comes after all the good ones.
void read_texts(const std::string& path, const InputOptions& options,
                const std::function<void(const TextHead&)>& start,
                const std::function<void(std::string_view)>& append, const Notify& notify = {});

/// Returns a value for `Query::takes` that takes the documents which a walk with these globs would
/// have come to. Throws `Error` for a malformed glob. With `matches_ids`, a glob may also match the
/// bare id of a FASTA record.
[[nodiscard]] std::function<bool(std::string_view name)> documents_matching(
    std::span<const std::string> globs, bool matches_ids = false);

}  // namespace sufx
