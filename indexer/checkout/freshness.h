// Telling, by their stamps, which files an index has as they are now.
#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/select/folder_listing.h"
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
struct DocumentNaming {
  std::size_t path_prefix = 0;
  std::string name_prefix{};

  [[nodiscard]] std::string operator()(std::string_view path) const {
    return std::string(name_prefix).append(path.substr(path_prefix));
  }
};

/// Hashes of the names and stamps of the live documents. Any thread may use a table.
class StampTable {
 public:
  /// Reads the whole catalogue, on all cores. The documents that `is_left_out` are not in the
  /// table.
  explicit StampTable(const Snapshot& snapshot,
                      const std::function<bool(DocumentId)>& is_left_out = {});

  /// Whether looking up so many names, one by one, would take longer than making a table.
  [[nodiscard]] static bool pays_for(std::uint64_t names, const Totals& totals) {
    return names * 16 > totals.documents;
  }

  [[nodiscard]] bool has(std::string_view name, std::string_view stamp) const;
  /// Removes the files that the table has as they are now. `folder` begins their documents' names.
  void sift(std::string folder, const Descriptor& opened, std::vector<FolderEntry>& entries) const;

 private:
  struct Slot {
    std::uint64_t name = 0;  // Odd, unless the slot is empty.
    std::uint64_t stamp = 0;
  };

  [[nodiscard]] std::size_t find(std::uint64_t name) const;

  std::vector<Slot> slots_;
};

/// Takes one `stat` for each path, on all cores. Relative paths start from `base`.
[[nodiscard]] std::vector<FileState> states_of(const Snapshot& snapshot, const std::string& base,
                                               std::span<const std::string> paths,
                                               const DocumentNaming& name_of);

}  // namespace sufx
