// Choosing files by name, as ripgrep's -g does.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/select/glob.h"

namespace sufx {

/// Globs have `*`, `?`, `[...]`, `{a,b}` and `**` for any number of directories. One without a
/// slash matches a name at any depth, one that ends in a slash only directories, and `!` before
/// one leaves its matches out. The last glob that matches decides.
class GlobFilter {
 public:
  enum class Kind : std::uint8_t { kFile, kDirectory };

  /// Throws `Error` for a malformed glob.
  explicit GlobFilter(std::span<const std::string> globs = {});

  /// A glob may match `path`, or `below`, its part under the directory being walked. If no glob
  /// matches, a directory is entered, and a file is taken unless there is an inclusive glob.
  [[nodiscard]] bool takes(std::string_view path, std::string_view below, Kind kind) const {
    return takes_any(std::array{path, below}, kind);
  }

  /// Whether a walk would have reached and taken the document, its FASTA file or its archive. A
  /// member of an archive also matches by its path in the archive, and with `matches_ids` a FASTA
  /// record by its id.
  [[nodiscard]] bool takes_document(std::string_view name, bool matches_ids = false) const;
  /// Returns false only if `takes_document` accepts no name that begins with `folder` and has no
  /// `#`. `folder` ends with a slash.
  [[nodiscard]] bool may_take_below(std::string_view folder) const;

 private:
  struct Rule {
    Glob glob;
    bool excludes;
    bool directories_only;
  };

  [[nodiscard]] bool takes_any(std::span<const std::string_view> paths, Kind kind) const;

  std::vector<Rule> rules_;
  std::vector<std::string> required_;  // For each rule that includes, some text that a match has.
};

}  // namespace sufx
