// What `sufx index` and the shell's `add` share: finding the files, and summing up.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "indexer/api/add_paths.h"
#include "tools/sufx/parse/verb.h"

namespace sufx::cli {

void add_glob_option(po::options_description& options);
[[nodiscard]] GlobFilter glob_filter(const Arguments& arguments);

/// The paths in the file `list`, or in standard input for `-`, each ended by a NUL.
[[nodiscard]] std::vector<std::string> listed_paths(const std::string& list);

/// "3 new, 1 unchanged".
[[nodiscard]] std::string describe(const Tally& tally);
/// The same and the size of `index`, as a JSON object.
void print_tally(const Tally& tally, const IndexReader& index, Output& out);

}  // namespace sufx::cli
