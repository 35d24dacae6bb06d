// Telling, by their stamps, which files an index has as they are now.
#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"

namespace sufx {

/// Only a document with such a stamp has the very text that a search would read from its file.
[[nodiscard]] std::string mirror_stamp(const struct stat& status);
[[nodiscard]] bool is_mirror_stamp(std::string_view stamp);

/// A file that is no document has a `PartsNote` with no parts. Its `bytes` are those before the
/// first NUL, or all of a file that is too large.
struct FileState {
  enum class Kind : std::uint8_t {
    /// The index does not know the file as it is now.
    kChanged,
    kText,
    /// A NUL comes so early that a walk's search finds nothing.
    kBinary,
    /// The file is no document, but a search may find something in it.
    kLeftOut,
  };

  [[nodiscard]] static Kind kind_of(const PartsNote& note);

  Kind kind = Kind::kChanged;
  /// Whether the file has other names, through which it may change unseen by a watcher.
  bool has_links = false;
  std::uint64_t size = 0;
};

/// Maps a path to its document's name: `name_prefix` takes the place of its first bytes.
struct Naming {
  std::size_t path_prefix = 0;
  std::string name_prefix{};

  [[nodiscard]] std::string operator()(std::string_view path) const {
    return std::string(name_prefix).append(path.substr(path_prefix));
  }
};

/// Takes one `stat` for each path, on all cores. Relative paths start from `base`.
[[nodiscard]] std::vector<FileState> states_of(const IndexReader& index, const std::string& base,
                                               std::span<const std::string> paths,
                                               const Naming& name_of);

}  // namespace sufx
