#include "indexer/input/namesakes.h"

#include <sys/stat.h>

#include <filesystem>

#include "indexer/decode/source.h"
#include "indexer/io/paths.h"

namespace sufx {

bool Namesakes::may_exist(const std::string& file) {
  const std::string folder = folder_of(file) + '.';
  struct stat status {};
  if (stat(folder.c_str(), &status) != 0) return true;
  const std::optional<std::int64_t> changed = settled_change_time(status);
  Listing& listing = folders_[folder];
  if (!changed || listing.changed != changed) {
    listing = {};
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; !failure && entry != end;
         entry.increment(failure)) {
      const std::string_view name = file_name_of(entry->path().native());
      if (name.find('#') != std::string_view::npos) listing.with_mark.emplace(name);
    }
    if (failure) return true;
    listing.changed = changed;
  }
  const std::string prefix = std::string(file_name_of(file)) + '#';
  const auto next = listing.with_mark.lower_bound(prefix);
  return next != listing.with_mark.end() && next->starts_with(prefix);
}

}  // namespace sufx
