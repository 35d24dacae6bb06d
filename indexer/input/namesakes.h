// Finding the files whose paths are also names of parts of other files.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

namespace sufx {

/// The part `a.fa#x` must make way for a file of that name. A file may have millions of parts, and
/// a folder thousands of such files, so each folder is listed once for as long as it stays
/// unchanged.
class Namesakes {
 public:
  /// Whether some path may begin with `file` and a `#`. True if the folder cannot be listed.
  [[nodiscard]] bool may_exist(const std::string& file);

 private:
  struct Listing {
    std::optional<std::int64_t> changed;
    std::set<std::string> with_mark;  // The entries that have a `#`.
  };

  std::map<std::string, Listing> folders_;
};

}  // namespace sufx
