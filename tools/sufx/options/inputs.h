// What `sufx index` and the shell's `add` share: finding the files, and summing up.
#pragma once

#include <string>
#include <vector>

#include "parse/verb.h"
#include "sufx/inputs.h"

namespace sufx::cli {

void add_glob_option(po::options_description& options);
/// Returns `paths` with the globs and the options of input.
[[nodiscard]] Inputs inputs_of(std::vector<std::string> paths, const Arguments& arguments);

/// Returns the NUL-terminated paths in the file `list`, or in standard input for `-`.
[[nodiscard]] std::vector<std::string> listed_paths(const std::string& list);

/// Returns a summary such as "3 new, 1 unchanged".
[[nodiscard]] std::string describe(const IngestReport& done,
                                   std::string_view why_filtered = " left out by -g");
/// Prints the summary and the size of `index` as a JSON object.
void print_report(const IngestReport& done, const IndexStats& index, Output& out);

}  // namespace sufx::cli
